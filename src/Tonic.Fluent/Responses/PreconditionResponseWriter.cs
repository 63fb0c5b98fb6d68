using Tonic.Fluent.Http;

namespace Tonic.Fluent.Responses;

/// <summary>The answer to a request whose preconditions do not hold.</summary>
internal static class PreconditionResponseWriter
{
    public static int StatusOf(PreconditionVerdict verdict) => verdict switch
    {
        PreconditionVerdict.NotModified => StatusCodes.Status304NotModified,
        PreconditionVerdict.Missing => StatusCodes.Status404NotFound,
        _ => StatusCodes.Status412PreconditionFailed,
    };

    /// <param name="http">The request.</param>
    /// <param name="verdict">Any but <see cref="PreconditionVerdict.Proceed"/>.</param>
    /// <param name="contentType">The type that the 200 would have had, if it is known.</param>
    public static Task WriteAsync(HttpContext http, PreconditionVerdict verdict, string? contentType = null)
    {
        http.Response.ContentType = null;
        http.Response.ContentLength = null;
        if (verdict == PreconditionVerdict.NotModified)
        {
            http.Response.StatusCode = StatusCodes.Status304NotModified;
            NotModifiedVaryHeader.AddTo304(http, contentType);
            return Task.CompletedTask;
        }

        http.Response.Headers.ETag = default;
        return ProblemResponseWriter.WriteAsync(http, StatusOf(verdict), DetailOf(verdict, http.Request));
    }

    private static string DetailOf(PreconditionVerdict verdict, HttpRequest request) => verdict switch
    {
        PreconditionVerdict.IfMatchFailed when EntityTags.HasWeakTag(request.Headers.IfMatch) =>
            "If-Match holds a weak tag (W/), which never matches. Proxies that compress or decompress an answer make its tag weak. "
            + "Send the tag without W/.",
        PreconditionVerdict.IfMatchFailed =>
            "If-Match does not hold the current entity tag. Get the resource again, and send its ETag, quotes included.",
        PreconditionVerdict.IfNoneMatchFailed => "If-None-Match matches the resource as it exists now.",
        PreconditionVerdict.IfUnmodifiedSinceFailed => "The resource has changed since the time in If-Unmodified-Since.",
        _ => ProblemResponseWriter.NoSuchResource,
    };
}
