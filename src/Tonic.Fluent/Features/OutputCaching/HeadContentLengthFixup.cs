using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Features.OutputCaching;

/// <summary>
/// On a hit the output cache sends the length of the body that it holds, which for HEAD is 0. So the true length is stored under
/// another name, which no client sees.
/// </summary>
internal static class HeadContentLengthFixup
{
    private const string Stored = "Tonic-Content-Length";

    public static void Store(HttpResponse response)
    {
        if (HttpMethods.IsHead(response.HttpContext.Request.Method) && !response.HasStarted)
        {
            response.Headers[Stored] = response.ContentLength is null ? "unknown" : response.Headers[HeaderNames.ContentLength];
            RestoreOnStarting(response);
        }
    }

    public static void RestoreOnStarting(HttpResponse response)
    {
        if (HttpMethods.IsHead(response.HttpContext.Request.Method))
        {
            response.OnStarting(PutBack, response.Headers);
        }
    }

    private static Task PutBack(object state)
    {
        var headers = (IHeaderDictionary)state;
        if (headers.Remove(Stored, out var stored))
        {
            headers.ContentLength = HeaderUtilities.TryParseNonNegativeInt64(stored.ToString(), out var length) ? length : null;
        }

        return Task.CompletedTask;
    }
}
