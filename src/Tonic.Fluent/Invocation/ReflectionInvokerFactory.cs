using System.Reflection;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Invocation;

/// <summary>Calls a method and awaits it, with neither generated code nor generic arguments.</summary>
internal static class ReflectionInvokerFactory
{
    public static HandlerInvoker For(MethodInfo method)
    {
        var invoker = MethodInvoker.Create(method);
        var count = method.GetParameters().Length;
        var returned = method.ReturnType;
        if (ReturnTypeInspector.Awaited(returned) == returned)
        {
            return (target, arguments) => new(invoker.Invoke(target, arguments.AsSpan(0, count)));
        }

        if (ReturnTypeInspector.Awaited(returned) == typeof(void))
        {
            return (target, arguments) => AwaitNothing(invoker.Invoke(target, arguments.AsSpan(0, count)));
        }

        var asTask = returned.IsValueType ? MemberOf(returned, typeof(ValueTask<>).GetMethod(nameof(ValueTask<>.AsTask))!) : null;
        var result = MemberOf(asTask?.ReturnType ?? returned, typeof(Task<>).GetProperty(nameof(Task<>.Result))!);
        return async (target, arguments) =>
        {
            var awaitable = invoker.Invoke(target, arguments.AsSpan(0, count));
            var task = (Task)(asTask?.Invoke(awaitable, parameters: null) ?? awaitable)!;
            await task;
            return result.GetValue(task);
        };
    }

    private static ValueTask<object?> AwaitNothing(object? awaitable) =>
        awaitable is ValueTask task ? TaskBoxing.Box(task) : TaskBoxing.Box((Task)awaitable!);

    private static T MemberOf<T>(Type type, T definition)
        where T : MemberInfo => (T)type.GetMemberWithSameMetadataDefinitionAs(definition);
}
