using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Responses;

/// <summary>A 304 must have the <c>Vary</c> of its 200, but response compression adds its part only to an answer that has a body.</summary>
internal static class NotModifiedVaryHeader
{
    /// <summary>From .NET 11 the middleware also adds it for a request that accepts no encoding.</summary>
    private static readonly bool IsAddedForEveryRequest = Environment.Version.Major >= 11;

    /// <param name="http">The request.</param>
    /// <param name="contentType">The type that the 200 would have had. If that is not known, it is taken to be JSON.</param>
    public static void AddTo304(HttpContext http, string? contentType)
    {
        if (http.Response.HasStarted || ProviderFor(http) is not { } compression)
        {
            return;
        }

        var response = http.Response;
        var ownType = response.ContentType;
        response.ContentType = contentType ?? MediaTypeOffer.Json.ContentType;
        var wouldCompress = compression.ShouldCompressResponse(http);
        response.ContentType = ownType;
        if (wouldCompress)
        {
            VaryHeader.Add(response, HeaderNames.AcceptEncoding);
        }
    }

    /// <summary>Null if response compression has no say in this request's <c>Vary</c>.</summary>
    private static IResponseCompressionProvider? ProviderFor(HttpContext http)
    {
        // The middleware leaves this feature in each request that it may compress. Of the others it leaves no trace.
        var mayBeCompressed = http.FindFeature<IHttpsCompressionFeature>() is not null;
        var mayVaryUnseen = IsAddedForEveryRequest && http.Request.Headers.AcceptEncoding.Count == 0;
        return mayBeCompressed || mayVaryUnseen ? http.RequestServices.GetService<IResponseCompressionProvider>() : null;
    }
}
