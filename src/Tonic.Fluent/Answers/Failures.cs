using System.Runtime.ExceptionServices;
using Tonic.Fluent.Model;
using Tonic.Fluent.Negotiation;

namespace Tonic.Fluent.Answers;

/// <summary>Answers an exception, or passes it on to the app's middleware.</summary>
internal static class Failures
{
    public static async Task AnswerAsync(HttpContext http, Variant variant, Exception error)
    {
        if (HasBegun(http.Response) || (error is OperationCanceledException or IOException && http.RequestAborted.IsCancellationRequested))
        {
            PassOn(http, error);
        }

        try
        {
            (http.Response.ContentType, http.Response.ContentLength) = (null, null);
            VaryHeader.Add(http.Response, variant.Vary);
            await Answer(http, variant, error);
        }
        catch (RestException second) when (!HasBegun(http.Response))
        {
            RestContext.Of(http).ErrorIsReplaced = true;
            await Problems.WriteAsync(http, second.Status, second.Detail, second);
        }
        catch (Exception second)
        {
            PassOn(http, second);
        }
    }

    /// <summary>Bytes that are written but not yet flushed cannot be taken back either.</summary>
    public static bool HasBegun(HttpResponse response) => response.HasStarted || response.BodyWriter is { CanGetUnflushedBytes: true, UnflushedBytes: > 0 };

    private static Task Answer(HttpContext http, Variant variant, Exception error)
    {
        // The server's complaints about a request, such as a body that is too large, are the client's fault and not the handler's.
        error = error is BadHttpRequestException bad ? new RestException(bad.StatusCode, bad.Message, bad) : error;
        return variant.Errors?.For(error) is { } answer ? Reply.SendAsync(http, variant, answer(RestContext.Of(http), error))
            : error is RestException known ? Problems.WriteAsync(http, known.Status, known.Detail, known)
            : Task.FromException(error);
    }

    private static void PassOn(HttpContext http, Exception error)
    {
        // Middleware that catches the exception would otherwise end the response properly, and a cut body would look whole.
        if (HasBegun(http.Response))
        {
            http.Abort();
        }

        ExceptionDispatchInfo.Throw(error);
    }
}
