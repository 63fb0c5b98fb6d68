using Tonic.Fluent.Binding;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Invocation;

/// <summary>The function that a condition such as <c>ETag</c> or <c>Before</c> was given, ready to be called for one route.</summary>
/// <param name="CallAsync">Gives what is left after awaiting.</param>
/// <param name="Parameters">Those that are bound for it, together with the handler's.</param>
internal sealed record ConditionFunction(HandlerStage CallAsync, IReadOnlyList<HandlerParameter> Parameters)
{
    public static ConditionFunction Of<T>(Func<RestContext, T> function) => new(call => new(function(call.Rest)), []);

    public static ConditionFunction Of<T>(Func<RestContext, Task<T>> function) => new(call => TaskBoxing.Box(function(call.Rest)), []);

    /// <exception cref="InvalidOperationException">The signature does not fit. The message has the remedy.</exception>
    public static ConditionFunction Of(HandlerDescriptor handler, RouteBindingContext binding, ExpectedResult expected)
    {
        var returned = ReturnTypeInspector.Awaited(handler.Method.ReturnType);
        if (!expected.Takes(returned))
        {
            var name = (Nullable.GetUnderlyingType(returned) ?? returned).Name;
            throw new InvalidOperationException($"the function of {expected.Condition} returns {name}. Return {expected.InWords}.");
        }

        var parameters = ParameterInspector.OfCondition(handler.Parameters, binding);
        var controller = handler.Method.IsStatic ? null : handler.Controller;
        return new(call => handler.InvokeAsync(controller?.InstanceFor(call.Rest), ArgumentsIn(call, parameters)), parameters);
    }

    /// <summary>A function's arguments are one slice of the call's values, where its parameters stand among the route's.</summary>
    private static object?[] ArgumentsIn(RouteInvocationContext call, HandlerParameter[] parameters)
    {
        if (parameters.Length == 0)
        {
            return [];
        }

        var first = call.Variant.Route!.SlotOf(parameters[0]);
        return call.Values[first..(first + parameters.Length)];
    }

    /// <summary>What a condition needs its function to return.</summary>
    public sealed record ExpectedResult(string Condition, Predicate<Type> Takes, string InWords);
}
