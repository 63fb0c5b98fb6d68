using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;

namespace Tonic.Fluent.Binding;

/// <summary>The static methods of a parameter's or a result's type that can be called only with that type as a generic argument.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = KeptTypes.Reason)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = KeptTypes.Reason)]
internal static class GenericCalls
{
    private const BindingFlags Own = BindingFlags.NonPublic | BindingFlags.Static;

    public delegate ValueTask<object?> BindAsync(HttpContext http, ParameterInfo parameter);

    public static BindAsync BinderOf(BindAsyncMethod found)
    {
        if (found.Method is not { } method)
        {
            return typeof(GenericCalls).GetMethod(nameof(BindByInterfaceAsync), Own)!.MakeGenericMethod(found.Type)
                .CreateDelegate<BindAsync>();
        }

        var create = typeof(GenericCalls).GetMethod(nameof(BinderOfMethod), Own)!.MakeGenericMethod(method.ReturnType.GenericTypeArguments);
        return create.CreateDelegate<Func<MethodInfo, BindAsync>>()(method);
    }

    /// <summary>Calls <see cref="IEndpointMetadataProvider.PopulateMetadata"/>.</summary>
    public static Action<MethodInfo, EndpointBuilder> EndpointMetadataOf(Type provider) =>
        typeof(GenericCalls).GetMethod(nameof(AddEndpointMetadata), Own)!.MakeGenericMethod(provider)
            .CreateDelegate<Action<MethodInfo, EndpointBuilder>>();

    /// <summary>Calls <see cref="IEndpointParameterMetadataProvider.PopulateMetadata"/>.</summary>
    public static Action<ParameterInfo, EndpointBuilder> ParameterMetadataOf(Type provider) =>
        typeof(GenericCalls).GetMethod(nameof(AddParameterMetadata), Own)!.MakeGenericMethod(provider)
            .CreateDelegate<Action<ParameterInfo, EndpointBuilder>>();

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
