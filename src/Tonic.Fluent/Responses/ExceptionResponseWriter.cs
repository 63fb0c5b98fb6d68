using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Logging;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>Answers an exception, or passes it on to the app's middleware.</summary>
internal static partial class ExceptionResponseWriter
{
    private const string LogCategory = "Tonic.Fluent.Answers";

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

        if (ResponseProgress.HasBegun(http.Response) || IsCancellation(http, error))
        {
            Rethrow(http, error);
        }

        try
        {
            Array.ForEach(BodyHeaders, name => http.Response.Headers.Remove(name));
            VaryHeader.Add(http.Response, variant.Vary);
            await WriteAnswerAsync(http, variant, error);
        }
        catch (RestException second) when (!ResponseProgress.HasBegun(http.Response))
        {
            RestContext.GetOrCreate(http).ErrorIsReplaced = true;
            await ProblemResponseWriter.WriteAsync(http, second);
        }
        catch (Exception second)
        {
            Rethrow(http, second);
        }
    }

    /// <summary>Answers without a throw where it can. An <c>OnException</c> has to run outside the pipeline, like any other.</summary>
    public static Task AnswerInPipelineAsync(HttpContext http, Variant variant, RestException error) =>
        variant.ErrorHandlers?.For(error) is null && variant.ErrorHandlers?.For(error.Status) is null
            ? ProblemResponseWriter.WriteAsync(http, error)
            : Task.FromException(error);

    // The server, or the middleware whose time-out it was, knows what to do with these.
    private static bool IsCancellation(HttpContext http, Exception error) =>
        error is OperationCanceledException or IOException && http.RequestAborted.IsCancellationRequested;

    private static Task WriteAnswerAsync(HttpContext http, Variant variant, Exception thrown)
    {
        // The server's complaints about a request, such as a body that is too large, are the client's fault and not the handler's.
        var error = thrown is BadHttpRequestException bad ? new RestException(bad.StatusCode, bad.Message, bad) : thrown;
        if (variant.ErrorHandlers?.For(error) is { } answer)
        {
            return ReturnValueResponder.For(http, variant).SendAsync(http, answer(RestContext.GetOrCreate(http), error));
        }

        return error is RestException known ? ProblemResponseWriter.WriteAsync(http, known) : Task.FromException(error);
    }

    [DoesNotReturn]
    private static void Rethrow(HttpContext http, Exception error)
    {
        if (ResponseProgress.HasBegun(http.Response))
        {
            // After the abort, the server takes these for the sign of a client that has gone, and logs nothing.
            if (error is OperationCanceledException or IOException && !IsCancellation(http, error))
            {
                LogCut(http.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger(LogCategory), error);
            }

            // Middleware that catches the exception would otherwise end the response properly, and a cut body would look whole.
            http.Abort();
        }

        ExceptionDispatchInfo.Throw(error);
    }

    [LoggerMessage(LogLevel.Error, "The response was cut short by an exception.")]
    private static partial void LogCut(ILogger logger, Exception error);
}
