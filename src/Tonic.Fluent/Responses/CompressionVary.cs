using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Responses;

/// <summary>A 304 must have the <c>Vary</c> of its 200, but response compression adds its part only to an answer that has a body.</summary>
internal static class CompressionVary
{
    /// <param name="http">The request.</param>
    /// <param name="contentType">The type that the 200 would have had. If that is not known, it is taken to be JSON.</param>
    public static void AddTo304(HttpContext http, string? contentType)
    {
        // The middleware leaves this feature in each request that it may compress.
        if (http.FindFeature<IHttpsCompressionFeature>() is null || http.Response.HasStarted
            || http.RequestServices.GetService<IResponseCompressionProvider>() is not { } compression)
        {
            return;
        }

        var response = http.Response;
        var ownType = response.ContentType;
        response.ContentType = contentType ?? MediaOffer.Json.ContentType;
        var wouldCompress = compression.ShouldCompressResponse(http);
        response.ContentType = ownType;
        if (wouldCompress)
        {
            VaryHeader.Add(response, HeaderNames.AcceptEncoding);
        }
    }
}
