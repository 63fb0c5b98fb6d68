using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Metadata;

namespace Tonic.Fluent.Binding;

/// <summary>The static methods of a parameter's or a result's type that can be called only with that type as a generic argument.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = TrimSuppression.Reason)]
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

    public static BindAsync BinderOf(BindAsyncMethod found)
    {
        if (found.Method is not { } method)
        {
            return Bindables.GetValue(found.Type, type => Close<BindAsync>(nameof(BindByInterfaceAsync), type));
        }

        var result = method.ReturnType.GenericTypeArguments[0];
        return BindResults.GetValue(result, type => Close<Func<MethodInfo, BindAsync>>(nameof(BinderOfMethod), type))(method);
    }

    /// <summary>Calls <see cref="IEndpointMetadataProvider.PopulateMetadata"/>.</summary>
    public static Action<MethodInfo, EndpointBuilder> EndpointMetadataOf(Type provider) =>
        EndpointProviders.GetValue(provider, type => Close<Action<MethodInfo, EndpointBuilder>>(nameof(AddEndpointMetadata), type));

    /// <summary>Calls <see cref="IEndpointParameterMetadataProvider.PopulateMetadata"/>.</summary>
    public static Action<ParameterInfo, EndpointBuilder> ParameterMetadataOf(Type provider) =>
        ParameterProviders.GetValue(provider, type => Close<Action<ParameterInfo, EndpointBuilder>>(nameof(AddParameterMetadata), type));

    private static TCall Close<TCall>(string method, Type argument)
        where TCall : Delegate => typeof(GenericCalls).GetMethod(method, Own)!.MakeGenericMethod(argument).CreateDelegate<TCall>();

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
