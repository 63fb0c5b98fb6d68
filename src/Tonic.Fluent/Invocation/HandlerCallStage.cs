using Tonic.Fluent.Model;

namespace Tonic.Fluent.Invocation;

/// <summary>The innermost stage of a pipeline: it calls the handler, and follows its forwards.</summary>
internal static class HandlerCallStage
{
    /// <param name="handler">What is called.</param>
    /// <param name="parameters">The route's.</param>
    /// <param name="services">The app's.</param>
    /// <param name="othersSeeRequest">Whether a filter or a feature may hand the request to code that the handler calls.</param>
    public static HandlerStage Create(
        HandlerDescriptor handler, HandlerParameter[] parameters, IServiceProvider services, bool othersSeeRequest)
    {
        HandlerStage invoke = handler.Controller is { } controller
            ? call => handler.InvokeAsync(controller.InstanceFor(call.Rest), call.Values)
            : call => handler.InvokeAsync(controller: null, call.Values);

        if (handler.ValueType == typeof(void))
        {
            var mayReachResponse = othersSeeRequest || VoidHandlerStage.MayReachResponse(handler, parameters, services);
            return VoidHandlerStage.Around(invoke, mayReachResponse);
        }

        return MayForward(handler.ValueType) ? call => FollowForwardsAsync(call, invoke(call)) : invoke;
    }

    private static bool MayForward(Type declared) => declared.IsAssignableFrom(typeof(ForwardResult));

    private static ValueTask<object?> FollowForwardsAsync(RouteInvocationContext call, ValueTask<object?> returned)
    {
        if (!returned.IsCompletedSuccessfully)
        {
            return FollowWhenReturnedAsync(call, returned);
        }

        var value = returned.Result;
        return value is ForwardResult forward ? forward.FollowAsync(call.Rest) : new(value);
    }

    private static async ValueTask<object?> FollowWhenReturnedAsync(RouteInvocationContext call, ValueTask<object?> returned) =>
        await FollowForwardsAsync(call, new(await returned));
}
