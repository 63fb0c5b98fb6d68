using Tonic.Fluent.Faults;
using Tonic.Fluent.Http;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>An <c>Idempotent</c> on a write. A request without a key passes straight through its stages.</summary>
/// <param name="IsRequired">Whether such a request is refused instead.</param>
/// <param name="Client">Gives the caller's name, or null.</param>
internal sealed record IdempotencyFeature(bool IsRequired, ConditionFunction? Client) : RouteFeature
{
    public override int Order => 300;

    public override IEnumerable<HandlerParameter> Parameters => Client?.Parameters ?? [];

    public override bool SharesRequest => Client is not null;

    public override FeatureDescription Describe(Route route) => new(IsRequired ? "Idempotent(required)" : "Idempotent")
    {
        Statuses =
        [
            StatusCodes.Status400BadRequest, StatusCodes.Status409Conflict, StatusCodes.Status422UnprocessableEntity,
            StatusCodes.Status503ServiceUnavailable,
        ],
        Headers = [new(IdempotencyKeyParser.Name, IsRequired)],
    };

    public override RequestDelegate AroundResponse(RequestDelegate next, Variant variant)
    {
        var route = new IdempotentRouteServices(variant.Route!);
        return http => http.Request.Headers.ContainsKey(IdempotencyKeyParser.Name)
            ? IdempotentRequestProcessor.RunAsync(http, route, next)
            : next(http);
    }

    public override RequestDelegate AroundRequest(RequestDelegate next, Variant variant) =>
        http => http.FindFeature<IdempotentRequestProcessor>() is { } processor ? processor.WatchForResetAsync(next) : next(http);

    public override HandlerStage AroundHandler(HandlerStage next, IServiceProvider services) => call =>
    {
        if (call.HttpContext.FindFeature<IdempotentRequestProcessor>() is { } processor)
        {
            return CallOnceAsync(processor, call, next);
        }

        return IsRequired ? new(Refusal(IdempotencyKeyParser.Missing)) : next(call);
    };

    private static InvalidInputResult Refusal(InputFault fault) => new([fault]);

    private async ValueTask<object?> CallOnceAsync(IdempotentRequestProcessor processor, RouteInvocationContext call, HandlerStage next)
    {
        // An app's filter may call the handler again, to retry it.
        if (!processor.HoldsKey)
        {
            if (!IdempotencyKeyParser.TryRead(processor.SentKey, out var key, out var fault))
            {
                return Refusal(fault);
            }

            var namedClient = Client is null ? null : (string?)await Client.CallAsync(call);
            if (await processor.ReserveOrAnswerAsync(key, namedClient) is { } answerInstead)
            {
                return answerInstead;
            }
        }

        var returned = await next(call);
        processor.OnHandlerReturned();
        return returned;
    }
}
