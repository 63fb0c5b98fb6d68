using Tonic.Fluent.Http;

namespace Tonic.Fluent.Responses;

/// <summary>The answer to a request whose preconditions do not hold.</summary>
internal static class PreconditionAnswers
{
    public static int StatusOf(Preconditions.Verdict verdict) => verdict switch
    {
        Preconditions.Verdict.NotModified => StatusCodes.Status304NotModified,
        Preconditions.Verdict.Missing => StatusCodes.Status404NotFound,
        _ => StatusCodes.Status412PreconditionFailed,
    };

    public static Task WriteAsync(HttpContext http, Preconditions.Verdict verdict)
    {
        if (verdict == Preconditions.Verdict.NotModified)
        {
            http.Response.StatusCode = StatusCodes.Status304NotModified;
            return Task.CompletedTask;
        }

        http.Response.Headers.ETag = default;
        return Problems.WriteAsync(http, StatusOf(verdict), verdict switch
        {
            Preconditions.Verdict.IfMatchFailed =>
                "If-Match does not hold the current entity tag. Get the resource again, and send its ETag, quotes included.",
            Preconditions.Verdict.IfNoneMatchFailed => "If-None-Match matches the resource as it exists now.",
            Preconditions.Verdict.IfUnmodifiedSinceFailed => "The resource has changed since the time in If-Unmodified-Since.",
            _ => null,
        });
    }
}
