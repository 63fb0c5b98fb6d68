using Tonic.Fluent.Formatters;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>Sends the stored answer of a key's first request to a retry.</summary>
internal static class ResponseReplayer
{
    private const string ReplayedHeader = "Idempotent-Replayed";
    private const string FirstFailed =
        $"The first request with this {IdempotencyKeyParser.Name} failed, and may have had its effect. It is not run again.";

    public static Task SendAsync(HttpContext http, StoredResponse first)
    {
        var response = http.Response;
        response.ContentLength = null;
        response.StatusCode = first.Status;
        response.Headers[ReplayedHeader] = "true";
        foreach (var (name, values) in first.Headers)
        {
            response.Headers[name] = values;
        }

        if (first.IsFailure)
        {
            return ProblemResponseWriter.WriteAsync(http, first.Status, FirstFailed);
        }

        return first.Body.IsEmpty ? Task.CompletedTask : ResponseBodyWriter.WriteAsync(response, first.Body, headersOnly: false);
    }
}
