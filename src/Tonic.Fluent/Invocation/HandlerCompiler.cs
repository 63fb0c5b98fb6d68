using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Invocation;

/// <summary>Handlers of any signature, whose call is compiled on the first request unless generated code makes it.</summary>
[RequiresUnreferencedCode(Needs)]
[RequiresDynamicCode(Needs)]
internal static class HandlerCompiler
{
    public const string Needs =
        "Binding a handler's parameters needs reflection, unless Tonic's source generator is on and can name the handler's types. "
        + "Make them internal or public, or take a RestContext and return an IResult, or implement IController.";

    /// <summary>Functions of one type are all called alike.</summary>
    private static readonly ConditionalWeakTable<Type, Invoker> ByDelegateType = [];

    public static Handler Of(Delegate function)
    {
        var generated = GlueTable.Find(function);
        return Handler.OfFunction(function, generated?.Glue, () => generated?.InvokerFor(function) ?? InvokerFor(function.GetType()));
    }

    public static Handler Of(MethodInfo method, ControllerType controller, IHandlerGlue? glue) =>
        new(method, () => Compile(method)) { Parameters = method.GetParameters(), Controller = controller, Glue = glue };

    private static Invoker InvokerFor(Type delegateType) => ByDelegateType.GetValue(delegateType, type =>
    {
        // A native app could only interpret an expression, and would carry the interpreter whether or not any handler needs it.
        var invoke = type.GetMethod("Invoke")!;
        return RuntimeFeature.IsDynamicCodeSupported ? Compile(invoke) : ReflectedInvoker.For(invoke);
    });

    private static Invoker Compile(MethodInfo method)
    {
        var target = Expression.Parameter(typeof(object));
        var values = Expression.Parameter(typeof(object[]));
        var instance = method.IsStatic ? null : Expression.Convert(target, method.DeclaringType!);
        var arguments = method.GetParameters().Select(parameter =>
            Expression.Convert(Expression.ArrayIndex(values, Expression.Constant(parameter.Position)), parameter.ParameterType));

        return Expression.Lambda<Invoker>(Box(Expression.Call(instance, method, arguments)), target, values).Compile();
    }

    private static Expression Box(Expression call)
    {
        if (call.Type == typeof(void))
        {
            return Expression.Block(call, Expression.Default(typeof(ValueTask<object?>)));
        }

        if (ReturnTypes.Awaited(call.Type) != call.Type)
        {
            return Expression.Call(typeof(Awaitables), nameof(Awaitables.Box), call.Type.GenericTypeArguments, call);
        }

        return Expression.New(typeof(ValueTask<object?>).GetConstructor([typeof(object)])!, Expression.Convert(call, typeof(object)));
    }
}
