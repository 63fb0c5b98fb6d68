using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Negotiation;

/// <summary>RFC 9110 §13.2.2: holds a request's <c>If-*</c> headers against the state of a resource.</summary>
internal static class Preconditions
{
    public enum Verdict
    {
        Hold,
        NotModified,
        Missing,
        IfMatchFailed,
        IfNoneMatchFailed,
        IfUnmodifiedSinceFailed,
    }

    public static bool IsRead(string method) => HttpMethods.IsGet(method) || HttpMethods.IsHead(method);

    public static bool IsWrite(string method) => !IsRead(method) && !HttpMethods.IsOptions(method) && !HttpMethods.IsTrace(method);

    /// <summary>With neither a tag nor a time, the resource does not exist.</summary>
    public static Verdict Evaluate(HttpRequest request, string? tag, DateTimeOffset? modified)
    {
        var (headers, write) = (request.Headers, IsWrite(request.Method));
        var (ifMatch, ifNoneMatch) = (headers.IfMatch, headers.IfNoneMatch);
        if (!write && !IsRead(request.Method))
        {
            return Verdict.Hold;
        }

        if (tag is null && modified is null)
        {
            return !write || ifMatch.Count == 0 ? Verdict.Hold : HttpMethods.IsDelete(request.Method) ? Verdict.Missing : Verdict.IfMatchFailed;
        }

        if (ifMatch.Count > 0 && !Matches(ifMatch, tag, strong: true, write))
        {
            return Verdict.IfMatchFailed;
        }

        if (ifMatch.Count == 0 && ChangedSince(headers.IfUnmodifiedSince, modified) == true)
        {
            return Verdict.IfUnmodifiedSinceFailed;
        }

        if (ifNoneMatch.Count > 0)
        {
            return !Matches(ifNoneMatch, tag, strong: false, write) ? Verdict.Hold : write ? Verdict.IfNoneMatchFailed : Verdict.NotModified;
        }

        return !write && ChangedSince(headers.IfModifiedSince, modified) == false ? Verdict.NotModified : Verdict.Hold;
    }

    /// <summary>Whether a write says which state it expects to replace.</summary>
    public static bool AreStated(HttpRequest request, DateTimeOffset? modified) =>
        request.Headers.IfMatch.Count > 0 || EntityTags.IsAny(request.Headers.IfNoneMatch)
        || ChangedSince(request.Headers.IfUnmodifiedSince, modified) is not null;

    private static bool Matches(StringValues header, string? tag, bool strong, bool write) =>
        EntityTags.IsAny(header) || (tag is not null && EntityTags.Lists(header, tag, strong, anyVariant: write));

    /// <summary>Null if there is nothing to compare. HTTP dates count whole seconds.</summary>
    private static bool? ChangedSince(StringValues header, DateTimeOffset? modified) =>
        modified is { } time && header.Count == 1 && HeaderUtilities.TryParseDate(header[0], out var since)
            ? time.ToUnixTimeSeconds() > since.ToUnixTimeSeconds()
            : null;
}
