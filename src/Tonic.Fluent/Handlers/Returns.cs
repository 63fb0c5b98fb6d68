using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Handlers;

/// <summary>Brings every kind of return type, awaited or not, to one.</summary>
internal static class Returns
{
    /// <summary>What is left after awaiting; <c>void</c> for nothing.</summary>
    public static Type Awaited(Type type) =>
        type == typeof(Task) || type == typeof(ValueTask) ? typeof(void)
        : type.IsGenericType && type.GetGenericTypeDefinition() is var open && (open == typeof(Task<>) || open == typeof(ValueTask<>))
            ? type.GenericTypeArguments[0]
            : type;

    public static Type ValueTypeOf(Type returnType)
    {
        var type = Nullable.GetUnderlyingType(Awaited(returnType)) ?? Awaited(returnType);
        type = Lifting.ValueOfTuple(type) ?? type;
        return Nullable.GetUnderlyingType(type) ?? type;
    }

    [RequiresUnreferencedCode(ReflectedHandler.Needs)]
    [RequiresDynamicCode(ReflectedHandler.Needs)]
    public static Expression Adapt(Expression call) =>
        call.Type == typeof(void) ? Expression.Block(call, Expression.Default(typeof(ValueTask<object?>)))
        : Awaited(call.Type) != call.Type ? Expression.Call(typeof(Returns), nameof(AwaitAsync), call.Type.GenericTypeArguments, call)
        : Expression.New(typeof(ValueTask<object?>).GetConstructor([typeof(object)])!, Expression.Convert(call, typeof(object)));

    private static async ValueTask<object?> AwaitAsync<T>(Task<T> task) => await task;

    private static async ValueTask<object?> AwaitAsync<T>(ValueTask<T> task) => await task;

    private static async ValueTask<object?> AwaitAsync(Task task)
    {
        await task;
        return null;
    }

    private static async ValueTask<object?> AwaitAsync(ValueTask task)
    {
        await task;
        return null;
    }
}
