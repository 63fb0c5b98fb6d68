using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>The first answer to a request, which its retries are given.</summary>
internal sealed record StoredResponse(int Status, IReadOnlyList<KeyValuePair<string, StringValues>> Headers)
{
    /// <summary>For an exception that the route has not answered.</summary>
    public static readonly StoredResponse Failure = new(StatusCodes.Status500InternalServerError, []) { IsFailure = true };

    private static readonly HashSet<string> BodyHeaders = new(StringComparer.OrdinalIgnoreCase)
    {
        HeaderNames.ContentType, HeaderNames.ContentEncoding, HeaderNames.ContentDisposition, HeaderNames.ContentRange,
    };

    public bool IsFailure { get; init; }

    public ReadOnlyMemory<byte> Body { get; init; }

    /// <summary>Of the request's whole content, where the fingerprint covers only its start.</summary>
    public string? ContentHash { get; init; }

    public StoredResponse WithoutBody() => new(Status, [.. Headers.Where(header => !BodyHeaders.Contains(header.Key))]);
}
