using Tonic.Fluent.Http;

namespace Tonic.Fluent.Responses;

/// <summary>Runs a result that writes itself, and makes up for what the platform's own leave out.</summary>
internal static class HttpResultExecutor
{
    public static Task ExecuteAsync(HttpContext http, IResult result, ReturnValueResponder responder)
    {
        if (result is IFileHttpResult file)
        {
            return SendFileAsync(http, result, file.ContentType);
        }

        if (result is IStatusCodeHttpResult withStatus)
        {
            if (withStatus.StatusCode == StatusCodes.Status304NotModified)
            {
                NotModifiedVaryHeader.AddTo304(http, responder.ExpectedContentType);
            }

            if (withStatus.StatusCode != StatusCodes.Status200OK)
            {
                return result.ExecuteAsync(http);
            }
        }

        return ServerSentEventsStarter.IsEventStream(result)
            ? ServerSentEventsStarter.SendAsync(http, result, responder.Writer.SendsHeadersOnly(http))
            : result.ExecuteAsync(http);
    }

    private static async Task SendFileAsync(HttpContext http, IResult file, string? contentType)
    {
        PreconditionEvaluator.RemoveIgnoredDates(http.Request);
        if (!http.Response.HasStarted)
        {
            LastModifiedHeader.CorrectOnStarting(http);
        }

        await file.ExecuteAsync(http);
        if (http.Response.StatusCode == StatusCodes.Status304NotModified)
        {
            NotModifiedVaryHeader.AddTo304(http, contentType);
        }
    }
}
