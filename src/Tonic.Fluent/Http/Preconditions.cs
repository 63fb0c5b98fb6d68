using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Http;

/// <summary>RFC 9110 §13.2.2: holds a request's <c>If-*</c> headers against the state of a resource.</summary>
internal static class Preconditions
{
    private static readonly HashSet<string> Searches = new(["QUERY", "PROPFIND", "REPORT", "SEARCH"], StringComparer.OrdinalIgnoreCase);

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

    /// <summary>Whether a method may change something: all but those that IANA lists as safe.</summary>
    public static bool IsWrite(string method) => !IsRead(method) && !SelectsNothing(method) && !Searches.Contains(method);

    /// <summary>With neither a tag nor a time, the resource does not exist.</summary>
    public static Verdict Evaluate(HttpRequest request, string? tag, DateTimeOffset? modified)
    {
        var (headers, write) = (request.Headers, !IsRead(request.Method));
        var (ifMatch, ifNoneMatch) = (headers.IfMatch, headers.IfNoneMatch);
        if (SelectsNothing(request.Method))
        {
            return Verdict.Hold;
        }

        if (tag is null && modified is null)
        {
            return !write || ifMatch.Count == 0 ? Verdict.Hold
                : HttpMethods.IsDelete(request.Method) ? Verdict.Missing
                : Verdict.IfMatchFailed;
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
            return !Matches(ifNoneMatch, tag, strong: false, write) ? Verdict.Hold
                : write ? Verdict.IfNoneMatchFailed
                : Verdict.NotModified;
        }

        return !write && ChangedSince(headers.IfModifiedSince, modified) == false ? Verdict.NotModified : Verdict.Hold;
    }

    /// <summary>Whether a write says which state it expects to replace.</summary>
    public static bool AreStated(HttpRequest request, DateTimeOffset? modified) =>
        request.Headers.IfMatch.Count > 0 || EntityTags.IsAny(request.Headers.IfNoneMatch)
        || ChangedSince(request.Headers.IfUnmodifiedSince, modified) is not null;

    /// <summary>RFC 9110 §13.1.5: whether the part that a client has is still of this representation.</summary>
    public static bool IfRangeHolds(HttpRequest request, string? tag, DateTimeOffset? modified) =>
        request.Headers.IfRange is not { Count: > 0 } header
        || (HeaderUtilities.TryParseDate(header.ToString(), out var date)
            // With no time here, the date is one that the handler's file sent, and the file checks it.
            ? modified is not { } time || time.ToUnixTimeSeconds() == date.ToUnixTimeSeconds()
            : tag is null || EntityTags.Lists(header, tag, strong: true, anyVariant: false));

    private static bool SelectsNothing(string method) => HttpMethods.IsOptions(method) || HttpMethods.IsTrace(method);

    private static bool Matches(StringValues header, string? tag, bool strong, bool write) =>
        EntityTags.IsAny(header) || (tag is not null && EntityTags.Lists(header, tag, strong, anyVariant: write));

    /// <summary>Null if there is nothing to compare. HTTP dates count whole seconds.</summary>
    private static bool? ChangedSince(StringValues header, DateTimeOffset? modified) =>
        modified is { } time && header.Count == 1 && HeaderUtilities.TryParseDate(header[0], out var since)
            ? time.ToUnixTimeSeconds() > since.ToUnixTimeSeconds()
            : null;
}
