using System.Diagnostics.CodeAnalysis;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Invocation;

/// <summary>Hands a request on to another controller.</summary>
internal sealed class ForwardResult : RestResult
{
    private const int MaxChain = 16;

    private readonly ControllerDescriptor _controller;
    private readonly IController? _instance;

    public ForwardResult(ControllerDescriptor controller)
        : base(StatusCodes.Status200OK) => _controller = controller;

    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "IController's annotation keeps these members.")]
    public ForwardResult(IController instance)
        : this(new ControllerDescriptor(instance.GetType())) => _instance = instance;

    /// <summary>What the last controller in the chain returns.</summary>
    public async ValueTask<object?> FollowAsync(RestContext rest)
    {
        object? returned = this;
        while (returned is ForwardResult forward)
        {
            returned = await forward.CallTargetAsync(rest);
        }

        return returned;
    }

    internal override async Task AnswerAsync(HttpContext http, ReturnValueResponder responder) =>
        await responder.SendAsync(http, await FollowAsync(RestContext.GetOrCreate(http)));

    private async ValueTask<object?> CallTargetAsync(RestContext rest)
    {
        rest.Forwards++;
        if (rest.Forwards > MaxChain)
        {
            throw new InvalidOperationException(
                $"{rest.Variant.Route}: more than {MaxChain} forwards in a row, the last to {_controller.Type.Name}. Break the loop.");
        }

        var (handler, contexts) = ForwardedControllerMethod.For(_controller, rest);
        SetHeaders(rest.Http.Response, rest.Variant);

        var call = contexts.NewCall(rest);
        if (await contexts.Binder.BindAsync(call) is { } faults)
        {
            return new InvalidInputResult(faults.Found);
        }

        var controller = _instance ?? _controller.Create(rest);
        if (handler.ValueType == typeof(void))
        {
            return await VoidHandlerStage.Around(_ => handler.InvokeAsync(controller, call.Values), mayReachResponse: true)(call);
        }

        return await handler.InvokeAsync(controller, call.Values);
    }
}
