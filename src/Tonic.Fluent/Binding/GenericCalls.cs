using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Metadata;

namespace Tonic.Fluent.Binding;

/// <summary>The static methods of a parameter's or a result's type that can be called only with that type as a generic argument.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = KeptTypes.Reason)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = KeptTypes.Reason)]
internal static class GenericCalls
{
    private const BindingFlags Own = BindingFlags.NonPublic | BindingFlags.Static;

    // A native app cannot close a generic method at run time, so generated code puts the closed ones here.
    private static readonly ConditionalWeakTable<Type, BindAsync> Bindables = [];
    private static readonly ConditionalWeakTable<Type, Func<MethodInfo, BindAsync>> BindResults = [];
    private static readonly ConditionalWeakTable<Type, Action<MethodInfo, EndpointBuilder>> EndpointProviders = [];
    private static readonly ConditionalWeakTable<Type, Action<ParameterInfo, EndpointBuilder>> ParameterProviders = [];

    public delegate ValueTask<object?> BindAsync(HttpContext http, ParameterInfo parameter);

    public static void AddBindable<T>()
        where T : class, IBindableFromHttpContext<T> => Bindables.TryAdd(typeof(T), BindByInterfaceAsync<T>);

    public static void AddBindResult<TResult>() => BindResults.TryAdd(typeof(TResult), BinderOfMethod<TResult>);

    public static void AddEndpointMetadataProvider<T>()
        where T : IEndpointMetadataProvider => EndpointProviders.TryAdd(typeof(T), AddEndpointMetadata<T>);

    public static void AddParameterMetadataProvider<T>()
        where T : IEndpointParameterMetadataProvider => ParameterProviders.TryAdd(typeof(T), AddParameterMetadata<T>);

    public static BindAsync BinderOf(BindAsyncMethod found) => found.Method is { } method
        ? Closed(BindResults, nameof(BinderOfMethod), method.ReturnType.GenericTypeArguments[0])(method)
        : Closed(Bindables, nameof(BindByInterfaceAsync), found.Type);

    /// <summary>Calls <see cref="IEndpointMetadataProvider.PopulateMetadata"/>.</summary>
    public static Action<MethodInfo, EndpointBuilder> EndpointMetadataOf(Type provider) =>
        Closed(EndpointProviders, nameof(AddEndpointMetadata), provider);

    /// <summary>Calls <see cref="IEndpointParameterMetadataProvider.PopulateMetadata"/>.</summary>
    public static Action<ParameterInfo, EndpointBuilder> ParameterMetadataOf(Type provider) =>
        Closed(ParameterProviders, nameof(AddParameterMetadata), provider);

    private static TCall Closed<TCall>(ConditionalWeakTable<Type, TCall> known, string name, Type argument)
        where TCall : Delegate =>
        known.GetValue(argument, type => typeof(GenericCalls).GetMethod(name, Own)!.MakeGenericMethod(type).CreateDelegate<TCall>());

    private static async ValueTask<object?> BindByInterfaceAsync<T>(HttpContext http, ParameterInfo parameter)
        where T : class, IBindableFromHttpContext<T> => await T.BindAsync(http, parameter);

    private static BindAsync BinderOfMethod<TResult>(MethodInfo method)
    {
        if (method.GetParameters().Length == 1)
        {
            var bind = method.CreateDelegate<Func<HttpContext, ValueTask<TResult>>>();
            return async (http, _) => await bind(http);
        }

        var bindParameter = method.CreateDelegate<Func<HttpContext, ParameterInfo, ValueTask<TResult>>>();
        return async (http, parameter) => await bindParameter(http, parameter);
    }

    private static void AddEndpointMetadata<T>(MethodInfo handler, EndpointBuilder endpoint)
        where T : IEndpointMetadataProvider => T.PopulateMetadata(handler, endpoint);

    private static void AddParameterMetadata<T>(ParameterInfo parameter, EndpointBuilder endpoint)
        where T : IEndpointParameterMetadataProvider => T.PopulateMetadata(parameter, endpoint);
}
