using System.Runtime.ExceptionServices;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Logging;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>Answers an exception, or passes it on to the app's middleware.</summary>
internal static partial class Failures
{
    /// <summary>These describe the body that will now not be sent.</summary>
    private static readonly string[] BodyHeaders =
    [
        HeaderNames.ContentType, HeaderNames.ContentLength, HeaderNames.ContentEncoding, HeaderNames.ContentDisposition,
        HeaderNames.ContentRange, HeaderNames.ETag, HeaderNames.LastModified,
    ];

    public static async Task AnswerAsync(HttpContext http, Variant variant, Exception error)
    {
        // A read can fail a moment before the server has marked the request as aborted.
        if (error is ConnectionResetException)
        {
            http.Abort();
            return;
        }

        if (HasBegun(http.Response) || IsCancellation(http, error))
        {
            PassOn(http, error);
        }

        try
        {
            Array.ForEach(BodyHeaders, name => http.Response.Headers.Remove(name));
            VaryHeader.Add(http.Response, variant.Vary);
            await Answer(http, variant, error);
        }
        catch (RestException second) when (!HasBegun(http.Response))
        {
            RestContext.Of(http).ErrorIsReplaced = true;
            await Problems.WriteAsync(http, second);
        }
        catch (Exception second)
        {
            PassOn(http, second);
        }
    }

    /// <summary>Bytes that are written but not yet flushed, or that middleware is holding, cannot be taken back either.</summary>
    public static bool HasBegun(HttpResponse response) =>
        response.HasStarted || response.BodyWriter is { CanGetUnflushedBytes: true, UnflushedBytes: > 0 }
        || response.Body is { CanSeek: true, Length: > 0 };

    // The server, or the middleware whose time-out it was, knows what to do with these.
    private static bool IsCancellation(HttpContext http, Exception error) =>
        error is OperationCanceledException or IOException && http.RequestAborted.IsCancellationRequested;

    private static Task Answer(HttpContext http, Variant variant, Exception error)
    {
        // The server's complaints about a request, such as a body that is too large, are the client's fault and not the handler's.
        error = error is BadHttpRequestException bad ? new RestException(bad.StatusCode, bad.Message, bad) : error;
        return variant.Errors?.For(error) is { } answer ? Reply.SendAsync(http, variant, answer(RestContext.Of(http), error))
            : error is RestException known ? Problems.WriteAsync(http, known)
            : Task.FromException(error);
    }

    private static void PassOn(HttpContext http, Exception error)
    {
        if (HasBegun(http.Response))
        {
            // After the abort, the server takes these for the sign of a client that has gone, and logs nothing.
            if (error is OperationCanceledException or IOException && !IsCancellation(http, error))
            {
                LogCut(http.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger("Tonic.Fluent.Answers"), error);
            }

            // Middleware that catches the exception would otherwise end the response properly, and a cut body would look whole.
            http.Abort();
        }

        ExceptionDispatchInfo.Throw(error);
    }

    [LoggerMessage(LogLevel.Error, "The response was cut short by an exception.")]
    private static partial void LogCut(ILogger logger, Exception error);
}
