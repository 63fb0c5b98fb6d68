using System.Buffers;
using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.Queries;

/// <summary>
/// QUERY (RFC 10008) is a read whose answer depends on its content, so that content is hashed before anything else reads it.
/// </summary>
internal sealed record QueryFeature : RouteFeature
{
    private const int HashBytes = 18;
    private const int BufferSize = 16 * 1024;

    public override int Order => 0;

    /// <summary>Leaves the content buffered and rewound, and its digest in the request.</summary>
    /// <exception cref="IOException">The content cannot be read.</exception>
    public static async Task<QueryDigest> ReadDigestAsync(HttpRequest request)
    {
        if (QueryDigest.In(request) is { } known)
        {
            return known;
        }

        // The same bytes are another query in another format.
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var contentHeaders = $"{request.ContentType}\n{request.Headers.ContentEncoding}\n{request.Headers.ContentLanguage}\n";
        hash.AppendData(Encoding.UTF8.GetBytes(contentHeaders));
        if (RequestContent.Exists(request))
        {
            await AppendContentAsync(hash, request);
        }

        var digest = new QueryDigest(Base64Url.EncodeToString(hash.GetHashAndReset().AsSpan(0, HashBytes)));
        request.HttpContext.Features.Set(digest);
        return digest;
    }

    public override FeatureDescription Describe(Route route) => new();

    public override RequestDelegate AroundRequest(RequestDelegate next, Variant variant) => async http =>
    {
        try
        {
            await ReadDigestAsync(http.Request);
        }
        catch (Exception error) when (ReadFailures.Explain(http, error) is { } explained)
        {
            throw explained;
        }

        await next(http);
    };

    private static async Task AppendContentAsync(IncrementalHash hash, HttpRequest request)
    {
        request.EnableBuffering();
        request.Body.Position = 0;
        var buffer = ArrayPool<byte>.Shared.Rent(BufferSize);
        try
        {
            while (await request.Body.ReadAsync(buffer, request.HttpContext.RequestAborted) is > 0 and var length)
            {
                hash.AppendData(buffer, 0, length);
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
            request.Body.Position = 0;
        }
    }
}
