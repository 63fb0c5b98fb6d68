using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Tonic.Fluent.Responses;

/// <summary>Sends the headers of server-sent events at once. The first event may be long in coming, and the client is waiting.</summary>
internal static class ServerSentEventsStarter
{
    private const string MediaType = "text/event-stream";

    public static bool IsEventStream(IResult result) =>
        ReturnTypeInspector.IsConstructedFrom(result.GetType(), typeof(ServerSentEventsResult<>));

    public static bool IsEventStream(string? contentType) => contentType?.StartsWith(MediaType, StringComparison.OrdinalIgnoreCase) == true;

    public static async Task SendAsync(HttpContext http, IResult events, bool headersOnly)
    {
        // These are the headers that the platform's result would send.
        var response = http.Response;
        response.ContentType = MediaType;
        response.Headers.CacheControl = "no-cache,no-store";
        response.Headers.Pragma = "no-cache";
        response.Headers.ContentEncoding = "identity";
        if (headersOnly)
        {
            return;
        }

        await OpenAsync(http);
        var original = http.Features.GetRequiredFeature<IHttpResponseFeature>();
        http.Features.Set<IHttpResponseFeature>(new SentHeadersFeature(original));
        try
        {
            await events.ExecuteAsync(http);
        }
        finally
        {
            http.Features.Set(original);
        }
    }

    /// <summary>For events that the handler has put in a stream itself.</summary>
    public static Task OpenAsync(HttpContext http)
    {
        http.Features.GetRequiredFeature<IHttpResponseBodyFeature>().DisableBuffering();
        return http.Response.Body.FlushAsync(http.RequestAborted);
    }

    /// <summary>The result sets its status and headers again, which a server refuses once they are sent. Here it changes a copy.</summary>
    private sealed class SentHeadersFeature(IHttpResponseFeature response) : ResponseFeatureWrapper(response)
    {
        public override int StatusCode { get; set; } = response.StatusCode;

        public override IHeaderDictionary Headers { get; set; } =
            new HeaderDictionary(response.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase));
    }
}
