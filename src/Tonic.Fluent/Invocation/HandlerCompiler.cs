using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Invocation;

/// <summary>Describes a handler of any signature, and compiles its call on the first request unless generated code makes it.</summary>
[RequiresUnreferencedCode(TrimWarning)]
[RequiresDynamicCode(TrimWarning)]
internal static class HandlerCompiler
{
    public const string TrimWarning =
        "Binding a handler's parameters needs reflection, unless Tonic's source generator is on and can name the handler's types. "
        + "Make them internal or public, or take a RestContext and return an IResult, or implement IController.";

    /// <summary>Functions of one type are all called alike.</summary>
    private static readonly ConditionalWeakTable<Type, HandlerInvoker> ByDelegateType = [];

    public static HandlerDescriptor Describe(Delegate function)
    {
        var generated = GeneratedGlueRegistry.Find(function);
        return HandlerDescriptor.OfFunction(
            function, generated?.Glue, () => generated?.InvokerFor(function) ?? InvokerFor(function.GetType()));
    }

    public static HandlerDescriptor Describe(MethodInfo method, ControllerDescriptor controller, IGeneratedHandlerGlue? glue) =>
        new(method, () => Compile(method)) { Parameters = method.GetParameters(), Controller = controller, Glue = glue };

    private static HandlerInvoker InvokerFor(Type delegateType) => ByDelegateType.GetValue(delegateType, type =>
    {
        // A native app could only interpret an expression, and would carry the interpreter whether or not any handler needs it.
        var invoke = type.GetMethod("Invoke")!;
        return RuntimeFeature.IsDynamicCodeSupported ? Compile(invoke) : ReflectionInvokerFactory.For(invoke);
    });

    private static HandlerInvoker Compile(MethodInfo method)
    {
        var target = Expression.Parameter(typeof(object));
        var values = Expression.Parameter(typeof(object[]));
        var instance = method.IsStatic ? null : Expression.Convert(target, method.DeclaringType!);
        var arguments = method.GetParameters().Select(parameter =>
            Expression.Convert(Expression.ArrayIndex(values, Expression.Constant(parameter.Position)), parameter.ParameterType));

        return Expression.Lambda<HandlerInvoker>(Box(Expression.Call(instance, method, arguments)), target, values).Compile();
    }

    private static Expression Box(Expression call)
    {
        if (call.Type == typeof(void))
        {
            return Expression.Block(call, Expression.Default(typeof(ValueTask<object?>)));
        }

        if (ReturnTypeInspector.Awaited(call.Type) != call.Type)
        {
            return Expression.Call(typeof(TaskBoxing), nameof(TaskBoxing.Box), call.Type.GenericTypeArguments, call);
        }

        return Expression.New(typeof(ValueTask<object?>).GetConstructor([typeof(object)])!, Expression.Convert(call, typeof(object)));
    }
}
