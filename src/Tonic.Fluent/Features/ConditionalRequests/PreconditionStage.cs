using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.ConditionalRequests;

/// <summary>Asks for a resource's version and time before the handler runs, and sends them with a read.</summary>
internal sealed class PreconditionStage(PreconditionFeature feature, HandlerStage next, IServiceProvider services)
{
    private static readonly RestResult Required = new RequiredResult();
    private static readonly RestResult NotModified = new HttpResults.NotModified();

    private readonly TimeProvider _clock = services.GetService<TimeProvider>() ?? TimeProvider.System;

    public ValueTask<object?> RunAsync(RouteCall call)
    {
        var asking = feature.Version?.CallAsync(call) ?? default;
        return asking.IsCompletedSuccessfully && feature.LastModified is null
            ? CheckAndGoOn(call, asking.Result, modified: null)
            : AskAndGoOnAsync(call, asking);
    }

    private static bool AsksAboutTag(HttpRequest request) => request.Headers.IfNoneMatch.Count > 0 || request.Headers.IfMatch.Count > 0;

    private async ValueTask<object?> AskAndGoOnAsync(RouteCall call, ValueTask<object?> asking)
    {
        var version = await asking;

        // With no version the resource does not exist, even if a scope's LastModified would give it a time.
        var isMissing = feature.Version is not null && version is null;
        var time = feature.LastModified is null || isMissing ? null : await feature.LastModified.CallAsync(call);
        return await CheckAndGoOn(call, version, ValidatorValues.Time(time));
    }

    private ValueTask<object?> CheckAndGoOn(RouteCall call, object? version, DateTimeOffset? modified)
    {
        var request = call.HttpContext.Request;
        var tag = ValidatorValues.VersionText(version) is { } text ? EntityTags.Of(request, text, call.Variant.Label) : null;
        var answer = Preconditions.IsRead(request) ? CheckRead(call, tag, modified) : CheckOtherMethod(request, tag, modified);
        return answer is null ? next(call) : new(answer);
    }

    /// <summary>Null if the handler is to run.</summary>
    private RestResult? CheckRead(RouteCall call, string? tag, DateTimeOffset? modified)
    {
        var request = call.HttpContext.Request;
        var waitsForHash = feature.HashesBody && AsksAboutTag(request);
        var verdict = waitsForHash ? PreconditionVerdict.Proceed : Preconditions.Evaluate(request, tag, modified);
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
        Preconditions.RemoveIgnoredDates(request);
        if (modified is not null && !waitsForHash)
        {
            request.Headers.IfModifiedSince = default;
            request.Headers.IfUnmodifiedSince = default;
        }

        if (!Preconditions.IfRangeHolds(request, tag, modified))
        {
            request.Headers.Range = default;
        }

        return null;
    }

    /// <inheritdoc cref="CheckRead"/>
    private RestResult? CheckOtherMethod(HttpRequest request, string? tag, DateTimeOffset? modified)
    {
        if (feature.IsRequired && RequestMethods.IsWrite(request.Method) && !Preconditions.AreStated(request, modified))
        {
            return Required;
        }

        var verdict = feature.HasValidator ? Preconditions.Evaluate(request, tag, modified) : PreconditionVerdict.Proceed;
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
                new SuccessHeader(name, text).SetUntilError(response);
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

    private sealed class FailedResult(PreconditionVerdict verdict) : RestResult(PreconditionAnswers.StatusOf(verdict))
    {
        private protected override Task WriteAsync(HttpContext http, Responder responder, MediaOffer? forced) =>
            PreconditionAnswers.WriteAsync(http, verdict);
    }
}
