using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Http;

/// <summary>RFC 9110 §13.2.2: holds a request's <c>If-*</c> headers against the state of a resource.</summary>
internal static class PreconditionEvaluator
{
    /// <summary>
    /// Whether the answer can be a 304. Outside a Tonic route nothing has hashed a QUERY's content, so no tag can stand for its answer.
    /// </summary>
    public static bool IsRead(HttpRequest request) =>
        HttpMethods.IsQuery(request.Method) ? QueryContentDigest.In(request) is not null : HttpMethodRules.IsRead(request.Method);

    /// <summary>With neither a tag nor a time, the resource does not exist.</summary>
    public static PreconditionVerdict Evaluate(HttpRequest request, string? tag, DateTimeOffset? modified)
    {
        var isRead = IsRead(request);
        if (!isRead && HttpMethodRules.SelectsNoRepresentation(request.Method))
        {
            return PreconditionVerdict.Proceed;
        }

        if (tag is null && modified is null)
        {
            return isRead ? PreconditionVerdict.Proceed : EvaluateWriteToMissing(request);
        }

        var headers = request.Headers;
        var ifMatch = headers.IfMatch;
        if (ifMatch.Count > 0 && !Matches(ifMatch, tag, strong: true, isRead))
        {
            return PreconditionVerdict.IfMatchFailed;
        }

        if (ifMatch.Count == 0 && modified is not null && ChangedSince(headers.IfUnmodifiedSince, modified) == true)
        {
            return PreconditionVerdict.IfUnmodifiedSinceFailed;
        }

        var ifNoneMatch = headers.IfNoneMatch;
        if (ifNoneMatch.Count == 0)
        {
            var isUnchanged = isRead && modified is not null && ChangedSince(headers.IfModifiedSince, modified) == false;
            return isUnchanged ? PreconditionVerdict.NotModified : PreconditionVerdict.Proceed;
        }

        if (Matches(ifNoneMatch, tag, strong: false, isRead))
        {
            return isRead ? PreconditionVerdict.NotModified : PreconditionVerdict.IfNoneMatchFailed;
        }

        return PreconditionVerdict.Proceed;
    }

    /// <summary>Whether a write says which state it expects to replace.</summary>
    public static bool HasWritePrecondition(HttpRequest request, DateTimeOffset? modified) =>
        request.Headers.IfMatch.Count > 0
        || EntityTags.IsAny(request.Headers.IfNoneMatch)
        || ChangedSince(request.Headers.IfUnmodifiedSince, modified) is not null;

    /// <summary>RFC 9110 §13.1.5: whether the part that a client has is still of this representation.</summary>
    public static bool IfRangeHolds(HttpRequest request, string? tag, DateTimeOffset? modified)
    {
        var header = request.Headers.IfRange;
        if (header.Count == 0)
        {
            return true;
        }

        if (!HeaderUtilities.TryParseDate(header.ToString(), out var date))
        {
            return tag is null || EntityTags.Contains(header, tag, strong: true, anyVariant: false);
        }

        // With no time here, the date is one that the handler's file sent, and the file checks it.
        return modified is not { } time || time.ToUnixTimeSeconds() == date.ToUnixTimeSeconds();
    }

    /// <summary>A date counts only where its tag header is absent. The platform's file results look at it regardless.</summary>
    public static void RemoveIgnoredDates(HttpRequest request)
    {
        var headers = request.Headers;
        if (headers.IfNoneMatch.Count > 0)
        {
            headers.IfModifiedSince = default;
        }

        if (headers.IfMatch.Count > 0)
        {
            headers.IfUnmodifiedSince = default;
        }
    }

    private static PreconditionVerdict EvaluateWriteToMissing(HttpRequest request)
    {
        if (request.Headers.IfMatch.Count == 0)
        {
            return PreconditionVerdict.Proceed;
        }

        return HttpMethods.IsDelete(request.Method) ? PreconditionVerdict.Missing : PreconditionVerdict.IfMatchFailed;
    }

    /// <summary>A write compares the version alone, so a client may read one representation and write another.</summary>
    private static bool Matches(StringValues header, string? tag, bool strong, bool isRead) =>
        (tag is not null && EntityTags.Contains(header, tag, strong, anyVariant: !isRead)) || EntityTags.IsAny(header);

    /// <summary>Null if there is nothing to compare. HTTP dates count whole seconds.</summary>
    private static bool? ChangedSince(StringValues header, DateTimeOffset? modified)
    {
        if (modified is not { } time || header.Count != 1 || !HeaderUtilities.TryParseDate(header[0], out var since))
        {
            return null;
        }

        return time.ToUnixTimeSeconds() > since.ToUnixTimeSeconds();
    }
}
