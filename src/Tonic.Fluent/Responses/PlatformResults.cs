using Tonic.Fluent.Http;

namespace Tonic.Fluent.Responses;

/// <summary>Runs a result that writes itself, and makes up for what the platform's own leave out.</summary>
internal static class PlatformResults
{
    public static Task ExecuteAsync(HttpContext http, IResult result, Responder responder)
    {
        if (result is IFileHttpResult file)
        {
            return SendFileAsync(http, result, file.ContentType);
        }

        if (result is IStatusCodeHttpResult withStatus)
        {
            if (withStatus.StatusCode == StatusCodes.Status304NotModified)
            {
                CompressionVary.AddTo304(http, responder.ExpectedContentType);
            }

            if (withStatus.StatusCode != StatusCodes.Status200OK)
            {
                return result.ExecuteAsync(http);
            }
        }

        return EventStreams.IsEventStream(result)
            ? EventStreams.SendAsync(http, result, responder.Writer.SendsHeadersOnly(http))
            : result.ExecuteAsync(http);
    }

    private static async Task SendFileAsync(HttpContext http, IResult file, string? contentType)
    {
        Preconditions.RemoveIgnoredDates(http.Request);
        if (!http.Response.HasStarted)
        {
            LastModifiedHeader.CorrectOnStarting(http);
        }

        await file.ExecuteAsync(http);
        if (http.Response.StatusCode == StatusCodes.Status304NotModified)
        {
            CompressionVary.AddTo304(http, contentType);
        }
    }
}
