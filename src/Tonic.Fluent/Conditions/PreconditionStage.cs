using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Conditions;

/// <summary>Asks for a resource's version and time before the handler runs, and sends them with a read.</summary>
internal static class PreconditionStage
{
    private static readonly RestResult Required = new RequiredResult();

    public static bool Applies(RouteSettings settings) =>
        settings.Version is not null || settings.LastModified is not null || settings.RequiresPrecondition;

    /// <summary>Null if the handler is to run.</summary>
    public static async ValueTask<IResult?> CheckAsync(RestContext rest, RouteSettings settings)
    {
        var request = rest.Http.Request;
        var version = settings.Version is null ? null : await settings.Version(rest);

        // A time may be one for a whole scope, and must not bring back a resource that has no version.
        var modified = settings.LastModified is null || (settings.Version is not null && version is null)
            ? null
            : await settings.LastModified(rest);
        if (settings.RequiresPrecondition && Preconditions.IsWrite(request.Method) && !Preconditions.AreStated(request, modified))
        {
            return Required;
        }

        var tag = version is null ? null : EntityTags.Of(version, rest.Variant.Label);
        var isRead = Preconditions.IsRead(request.Method);
        if (isRead)
        {
            SuccessHeaders.Set(rest.Http.Response, HeaderNames.ETag, tag);
            SuccessHeaders.Set(rest.Http.Response, HeaderNames.LastModified, modified is { } time ? HttpDate(rest.Http, time) : null);

            // A file result knows neither the tag nor the time, and would send a part of the new file to go with a part of the old.
            if (!Preconditions.IfRangeHolds(request, tag, modified))
            {
                request.Headers.Range = default;
            }
        }

        var waitsForHash = isRead && settings.HashesBody && request.Headers.IfNoneMatch.Count + request.Headers.IfMatch.Count > 0;
        var verdict = waitsForHash || (settings.Version is null && settings.LastModified is null)
            ? Preconditions.Verdict.Hold
            : Preconditions.Evaluate(request, tag, modified);
        return verdict == Preconditions.Verdict.Hold ? null : new VerdictResult(verdict);
    }

    /// <summary>RFC 9110 §8.8.2.1 allows no time that is still to come.</summary>
    private static string HttpDate(HttpContext http, DateTimeOffset time)
    {
        var now = (http.RequestServices.GetService<TimeProvider>() ?? TimeProvider.System).GetUtcNow();
        return HeaderUtilities.FormatDate(time < now ? time : now);
    }

    private sealed class RequiredResult() : RestResult(
        StatusCodes.Status428PreconditionRequired,
        detail: "This write must say what it expects to replace. "
            + "Send If-Match with the resource's ETag, or If-None-Match: * to create it.");

    private sealed class VerdictResult(Preconditions.Verdict verdict) : RestResult(Conditional.StatusOf(verdict))
    {
        private protected override Task WriteAsync(HttpContext http, Variant variant, MediaOffer? forced) =>
            Conditional.AnswerAsync(http, verdict);
    }
}
