using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.RequestDecompression;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies;

/// <summary>
/// Refuses a <c>Content-Encoding</c> that nothing has undone. The platform's middleware removes the header when it decompresses. An
/// app's own may leave it, so where the stream has been replaced, the header is blamed only if the content turns out to be unreadable.
/// </summary>
internal static class ContentEncodingCheck
{
    private const string Identity = "identity";

    /// <summary>Whether the request's stream is the server's own, which no middleware has replaced.</summary>
    public static bool IsAsReceived(HttpContext http)
    {
        var body = http.Request.Body is IObservingRequestStream watched ? watched.Inner : http.Request.Body;
        return body.GetType().Assembly == http.RequestServices.GetService<IServer>()?.GetType().Assembly;
    }

    public static void ThrowIfStillEncoded(HttpRequest request)
    {
        if (request.Headers.ContentEncoding.Count > 0 && IsAsReceived(request.HttpContext))
        {
            ThrowIfCodingDeclared(request);
        }
    }

    /// <summary>For content that has turned out to be unreadable.</summary>
    public static void ThrowIfCodingDeclared(HttpRequest request)
    {
        var http = request.HttpContext;
        var named = request.Headers.GetCommaSeparatedValues(HeaderNames.ContentEncoding).Where(IsCoding).ToArray();
        if (named.Length == 0)
        {
            return;
        }

        var accepted = string.Join(", ", Decompressible(http, named).Append(Identity));
        http.Response.Headers.AcceptEncoding = accepted;
        throw new RestException(
            StatusCodes.Status415UnsupportedMediaType,
            $"The Content-Encoding \"{TextExcerpt.Of(string.Join(", ", named))}\" is not accepted here. Send one of: {accepted}.");
    }

    // Some clients put their charset in this header, or say that there is no coding in words of their own.
    private static bool IsCoding(string name) =>
        name.ToLowerInvariant() is not ("" or Identity or "none" or "binary" or "8bit" or "7bit") && !CharsetLookup.IsKnown(name);

    private static IEnumerable<string> Decompressible(HttpContext http, string[] named)
    {
        if (http.RequestServices.GetService<IRequestDecompressionProvider>() is null)
        {
            return [];
        }

        // If the middleware knows this coding and has let it through, it does not run for this request.
        var providers = http.RequestServices.GetRequiredService<IOptions<RequestDecompressionOptions>>().Value.DecompressionProviders;
        return named is [var only] && providers.ContainsKey(only) ? [] : providers.Keys;
    }
}
