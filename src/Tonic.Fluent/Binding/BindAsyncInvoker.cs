using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Binding;

/// <summary>Calls a type's own <c>BindAsync</c>, which takes that type or its result as a generic argument.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = TrimSuppression.Reason)]
internal static class BindAsyncInvoker
{
    private const BindingFlags Own = BindingFlags.NonPublic | BindingFlags.Static;

    // A native app cannot close a generic method at run time, so generated code puts the closed ones here.
    private static readonly ConditionalWeakTable<Type, BindAsync> Bindables = [];
    private static readonly ConditionalWeakTable<Type, Func<MethodInfo, BindAsync>> BindResults = [];

    public delegate ValueTask<object?> BindAsync(HttpContext http, ParameterInfo parameter);

    public static void AddBindable<T>()
        where T : class, IBindableFromHttpContext<T> => Bindables.TryAdd(typeof(T), BindByInterfaceAsync<T>);

    public static void AddBindResult<TResult>() => BindResults.TryAdd(typeof(TResult), BinderOfMethod<TResult>);

    public static BindAsync BinderOf(BindAsyncMethod found)
    {
        if (found.Method is not { } method)
        {
            return Bindables.GetValue(found.Type, type => Close<BindAsync>(nameof(BindByInterfaceAsync), type));
        }

        var result = method.ReturnType.GenericTypeArguments[0];
        return BindResults.GetValue(result, type => Close<Func<MethodInfo, BindAsync>>(nameof(BinderOfMethod), type))(method);
    }

    private static TCall Close<TCall>(string method, Type argument)
        where TCall : Delegate =>
        typeof(BindAsyncInvoker).GetMethod(method, Own)!.MakeGenericMethod(argument).CreateDelegate<TCall>();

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
}
