using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Metadata;

namespace Tonic.Fluent.Binding;

/// <summary>Calls a type's own <c>PopulateMetadata</c>, which takes that type as a generic argument.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = TrimSuppression.Reason)]
internal static class MetadataProviderInvoker
{
    private const BindingFlags Own = BindingFlags.NonPublic | BindingFlags.Static;

    // A native app cannot close a generic method at run time, so generated code puts the closed ones here.
    private static readonly ConditionalWeakTable<Type, Action<MethodInfo, EndpointBuilder>> EndpointProviders = [];
    private static readonly ConditionalWeakTable<Type, Action<ParameterInfo, EndpointBuilder>> ParameterProviders = [];

    public static void AddEndpointMetadataProvider<T>()
        where T : IEndpointMetadataProvider => EndpointProviders.TryAdd(typeof(T), AddEndpointMetadata<T>);

    public static void AddParameterMetadataProvider<T>()
        where T : IEndpointParameterMetadataProvider => ParameterProviders.TryAdd(typeof(T), AddParameterMetadata<T>);

    /// <summary>Calls <see cref="IEndpointMetadataProvider.PopulateMetadata"/>.</summary>
    public static Action<MethodInfo, EndpointBuilder> EndpointMetadataOf(Type provider) =>
        EndpointProviders.GetValue(provider, type => Close<Action<MethodInfo, EndpointBuilder>>(nameof(AddEndpointMetadata), type));

    /// <summary>Calls <see cref="IEndpointParameterMetadataProvider.PopulateMetadata"/>.</summary>
    public static Action<ParameterInfo, EndpointBuilder> ParameterMetadataOf(Type provider) =>
        ParameterProviders.GetValue(provider, type => Close<Action<ParameterInfo, EndpointBuilder>>(nameof(AddParameterMetadata), type));

    private static TCall Close<TCall>(string method, Type argument)
        where TCall : Delegate =>
        typeof(MetadataProviderInvoker).GetMethod(method, Own)!.MakeGenericMethod(argument).CreateDelegate<TCall>();

    private static void AddEndpointMetadata<T>(MethodInfo handler, EndpointBuilder endpoint)
        where T : IEndpointMetadataProvider => T.PopulateMetadata(handler, endpoint);

    private static void AddParameterMetadata<T>(ParameterInfo parameter, EndpointBuilder endpoint)
        where T : IEndpointParameterMetadataProvider => T.PopulateMetadata(parameter, endpoint);
}
