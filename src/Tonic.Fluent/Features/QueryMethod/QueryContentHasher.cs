using System.Buffers;
using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Features.QueryMethod;

/// <summary>Hashes a QUERY request's content, once, with the headers that say how to read it.</summary>
internal static class QueryContentHasher
{
    private const int HashBytes = 18;
    private const int BufferSize = 16 * 1024;

    /// <summary>Leaves the content buffered and rewound, and its digest in the request.</summary>
    /// <exception cref="IOException">The content cannot be read.</exception>
    public static async Task<QueryContentDigest> ReadDigestAsync(HttpRequest request)
    {
        if (QueryContentDigest.In(request) is { } known)
        {
            return known;
        }

        // The same bytes are another query in another format.
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var contentHeaders = $"{request.ContentType}\n{request.Headers.ContentEncoding}\n{request.Headers.ContentLanguage}\n";
        hash.AppendData(Encoding.UTF8.GetBytes(contentHeaders));
        if (RequestContentMatcher.MayHaveContent(request))
        {
            await AppendContentAsync(hash, request);
        }

        var digest = new QueryContentDigest(Base64Url.EncodeToString(hash.GetHashAndReset().AsSpan(0, HashBytes)));
        request.HttpContext.Features.Set(digest);
        return digest;
    }

    private static async Task AppendContentAsync(IncrementalHash hash, HttpRequest request)
    {
        request.EnableBuffering();
        request.Body.Position = 0;
        var buffer = ArrayPool<byte>.Shared.Rent(BufferSize);
        try
        {
            int length;
            do
            {
                length = await request.Body.ReadAsync(buffer, request.HttpContext.RequestAborted);
                hash.AppendData(buffer, 0, length);
            }
            while (length > 0);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
            request.Body.Position = 0;
        }
    }
}
