using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.ConditionalRequests;

/// <summary>Asks for a resource's version and time before the handler runs, and sends them with a read.</summary>
internal sealed class PreconditionStage(PreconditionFeature feature, HandlerStage next, IServiceProvider services)
{
    private static readonly RestResult Required = new RequiredResult();

    private readonly TimeProvider _clock = services.GetService<TimeProvider>() ?? TimeProvider.System;

    public async ValueTask<object?> RunAsync(RouteCall call)
    {
        var version = feature.Version is null ? null : (string?)await feature.Version.CallAsync(call);

        // A time may be one for a whole scope, and must not bring back a resource that has no version.
        var isMissing = feature.Version is not null && version is null;
        var modified = feature.LastModified is null || isMissing ? null : (DateTimeOffset?)await feature.LastModified.CallAsync(call);

        var tag = version is null ? null : EntityTags.Of(version, call.Variant.Label);
        return Check(call.HttpContext, tag, modified) ?? await next(call);
    }

    /// <summary>Null if the handler is to run.</summary>
    private RestResult? Check(HttpContext http, string? tag, DateTimeOffset? modified)
    {
        var request = http.Request;
        if (feature.IsRequired && Preconditions.IsWrite(request.Method) && !Preconditions.AreStated(request, modified))
        {
            return Required;
        }

        var isRead = Preconditions.IsRead(request.Method);
        if (isRead)
        {
            SendValidators(http.Response, tag, modified);

            // A file result knows neither the tag nor the time, and would send a part of the new file to go with a part of the old.
            if (!Preconditions.IfRangeHolds(request, tag, modified))
            {
                request.Headers.Range = default;
            }
        }

        var waitsForHash = isRead && feature.HashesBody && request.Headers.IfNoneMatch.Count + request.Headers.IfMatch.Count > 0;
        if (waitsForHash || !feature.HasValidator)
        {
            return null;
        }

        var verdict = Preconditions.Evaluate(request, tag, modified);
        return verdict == Preconditions.Verdict.Hold ? null : new VerdictResult(verdict);
    }

    private void SendValidators(HttpResponse response, string? tag, DateTimeOffset? modified)
    {
        if (tag is not null)
        {
            new SuccessHeader(HeaderNames.ETag, tag).SetUntilError(response);
        }

        if (modified is { } time)
        {
            // RFC 9110 §8.8.2.1 allows no time that is still to come.
            var now = _clock.GetUtcNow();
            new SuccessHeader(HeaderNames.LastModified, HeaderUtilities.FormatDate(time < now ? time : now)).SetUntilError(response);
        }
    }

    private sealed class RequiredResult() : RestResult(
        StatusCodes.Status428PreconditionRequired,
        detail: "This write must say what it expects to replace. Send If-Match with the resource's ETag, or If-None-Match: * to create it.");

    private sealed class VerdictResult(Preconditions.Verdict verdict) : RestResult(PreconditionAnswers.StatusOf(verdict))
    {
        private protected override Task WriteAsync(HttpContext http, Responder responder, MediaOffer? forced) =>
            PreconditionAnswers.WriteAsync(http, verdict);
    }
}
