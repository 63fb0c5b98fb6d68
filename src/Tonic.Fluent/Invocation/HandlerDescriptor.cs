using System.Reflection;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Invocation;

/// <summary>A function or a controller's method, and the way to call it.</summary>
/// <param name="method">Its names, attributes and return type are read.</param>
/// <param name="createInvoker">May be slow, so it waits for the first request.</param>
internal sealed class HandlerDescriptor(MethodInfo method, Func<HandlerInvoker> createInvoker)
{
    private static readonly ParameterInfo[] OnlyRestContext =
        typeof(IController).GetMethod(nameof(IController.ExecuteAsync))!.GetParameters();

    private HandlerInvoker? _invoke;

    public MethodInfo Method => method;

    public required IReadOnlyList<ParameterInfo> Parameters { get; init; }

    /// <summary>The type of the value that it declares, bare or in a task or tuple; <c>void</c> for none.</summary>
    public Type ValueType { get; private init; } = ReturnTypeInspector.ValueTypeOf(method.ReturnType);

    /// <summary>False if it only takes a <see cref="RestContext"/> and gives an <see cref="IResult"/>, which says nothing.</summary>
    public bool HasTypedSignature { get; private init; } = true;

    public Delegate? Function { get; private init; }

    public ControllerDescriptor? Controller { get; init; }

    /// <summary>Null unless the source generator has seen where it is mapped.</summary>
    public IGeneratedHandlerGlue? Glue { get; init; }

    /// <summary>Whether reflection finds all members of its parameters' types, even in a trimmed app.</summary>
    public bool TypesAreKept => Glue is not null && (Glue.Invoke is not null || !HasTypedSignature);

    public static HandlerDescriptor OfFunction(Delegate function, IGeneratedHandlerGlue? glue, Func<HandlerInvoker> createInvoker)
    {
        // An extension method that is taken from a value has that value as its first parameter.
        var method = function.Method;
        var hasReceiver = method.IsStatic && function.Target is not null;
        var parameters = method.GetParameters()[(hasReceiver ? 1 : 0)..];
        return new(method, createInvoker) { Function = function, Parameters = parameters, Glue = glue };
    }

    /// <summary>A handler that needs no generated code.</summary>
    public static HandlerDescriptor OfContext(
        MethodInfo method,
        IGeneratedHandlerGlue? glue,
        Func<object?, RestContext, ValueTask<IResult>> call,
        ControllerDescriptor? controller = null)
    {
        HandlerInvoker invoke = (target, arguments) => TaskBoxing.Box(call(target, (RestContext)arguments[0]!));
        return new(method, () => invoke)
        {
            Parameters = OnlyRestContext,
            ValueType = typeof(IResult),
            HasTypedSignature = false,
            Controller = controller,
            Glue = glue,
        };
    }

    /// <param name="controller">Null for a function.</param>
    /// <param name="arguments">May be longer than <see cref="Parameters"/>.</param>
    public ValueTask<object?> InvokeAsync(object? controller, object?[] arguments) =>
        (_invoke ??= createInvoker())(Function ?? controller, arguments);
}
