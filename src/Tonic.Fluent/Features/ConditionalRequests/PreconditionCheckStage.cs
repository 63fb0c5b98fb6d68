using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.ConditionalRequests;

/// <summary>Asks for a resource's version and time before the handler runs, and sends them with a read.</summary>
internal sealed class PreconditionCheckStage(PreconditionFeature feature, HandlerStage next, IServiceProvider services)
{
    private static readonly RestResult Required = new RequiredResult();
    private static readonly RestResult NotModified = new HttpResults.NotModified();

    private readonly TimeProvider _clock = services.GetService<TimeProvider>() ?? TimeProvider.System;

    public ValueTask<object?> RunAsync(RouteInvocationContext call)
    {
        var asking = feature.Version is null ? ValueTask.FromResult<object?>(null) : feature.Version.CallAsync(call);
        return asking.IsCompletedSuccessfully && feature.LastModified is null
            ? CheckThenCallNext(call, asking.Result, modified: null)
            : ReadValidatorsAsync(call, asking);
    }

    private static bool AsksAboutTag(HttpRequest request) => request.Headers.IfNoneMatch.Count > 0 || request.Headers.IfMatch.Count > 0;

    private async ValueTask<object?> ReadValidatorsAsync(RouteInvocationContext call, ValueTask<object?> asking)
    {
        var version = await asking;

        // With no version the resource does not exist, even if a scope's LastModified would give it a time.
        var isMissing = feature.Version is not null && version is null;
        var time = feature.LastModified is null || isMissing ? null : await feature.LastModified.CallAsync(call);
        return await CheckThenCallNext(call, version, VersionAndDateConverter.Time(time));
    }

    private ValueTask<object?> CheckThenCallNext(RouteInvocationContext call, object? version, DateTimeOffset? modified)
    {
        var request = call.HttpContext.Request;
        var tag = VersionAndDateConverter.VersionText(version) is { } text ? EntityTags.Format(request, text, call.Variant.Label) : null;
        var answer = PreconditionEvaluator.IsRead(request) ? CheckRead(call, tag, modified) : CheckOtherMethod(request, tag, modified);
        return answer is null ? next(call) : new(answer);
    }

    /// <summary>Null if the handler is to run.</summary>
    private RestResult? CheckRead(RouteInvocationContext call, string? tag, DateTimeOffset? modified)
    {
        var request = call.HttpContext.Request;
        var waitsForHash = feature.HashesBody && AsksAboutTag(request);
        var verdict = waitsForHash ? PreconditionVerdict.Proceed : PreconditionEvaluator.Evaluate(request, tag, modified);
        if (verdict == PreconditionVerdict.NotModified)
        {
            SendValidators(call.HttpContext.Response, tag, modified, mayTurnIntoError: call.Variant.Route!.HasAppFilters);
            return NotModified;
        }

        if (verdict != PreconditionVerdict.Proceed)
        {
            return new FailedResult(verdict);
        }

        SendValidators(call.HttpContext.Response, tag, modified, mayTurnIntoError: true);

        // A file knows neither the tag nor the time. It would answer 304 by its own date, or send a part of the new file to go with
        // a part of the old.
        PreconditionEvaluator.RemoveIgnoredDates(request);
        if (modified is not null && !waitsForHash)
        {
            request.Headers.IfModifiedSince = default;
            request.Headers.IfUnmodifiedSince = default;
        }

        if (!PreconditionEvaluator.IfRangeHolds(request, tag, modified))
        {
            request.Headers.Range = default;
        }

        return null;
    }

    /// <inheritdoc cref="CheckRead"/>
    private RestResult? CheckOtherMethod(HttpRequest request, string? tag, DateTimeOffset? modified)
    {
        if (feature.IsRequired && HttpMethodRules.IsWrite(request.Method) && !PreconditionEvaluator.HasWritePrecondition(request, modified))
        {
            return Required;
        }

        var verdict = feature.HasValidator ? PreconditionEvaluator.Evaluate(request, tag, modified) : PreconditionVerdict.Proceed;
        return verdict == PreconditionVerdict.Proceed ? null : new FailedResult(verdict);
    }

    private void SendValidators(HttpResponse response, string? tag, DateTimeOffset? modified, bool mayTurnIntoError)
    {
        if (tag is not null)
        {
            Send(HeaderNames.ETag, tag);
        }

        if (modified is { } time)
        {
            var date = LastModifiedHeader.NoLaterThanDate(response, time, _clock);
            Send(HeaderNames.LastModified, date);
            LastModifiedHeader.RememberRouteTime(response.HttpContext, date);
        }

        void Send(string name, string text)
        {
            if (mayTurnIntoError)
            {
                new SuccessOnlyHeader(name, text).SetUntilError(response);
            }
            else
            {
                response.Headers[name] = text;
            }
        }
    }

    private sealed class RequiredResult() : RestResult(
        StatusCodes.Status428PreconditionRequired,
        detail: "This write must say what it expects to replace. "
            + "Send If-Match with the resource's ETag, or If-None-Match: * to create it.");

    private sealed class FailedResult(PreconditionVerdict verdict) : RestResult(PreconditionResponseWriter.StatusOf(verdict))
    {
        private protected override Task WriteAsync(HttpContext http, ReturnValueResponder responder, MediaTypeOffer? forced) =>
            PreconditionResponseWriter.WriteAsync(http, verdict);
    }
}
