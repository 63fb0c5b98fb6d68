using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>
/// Tells whether two requests are the same. The key is taken before a handler reads its raw stream, and that may be of any length, so
/// the fingerprint covers only the start of the content. The hash of the whole is stored with the answer.
/// </summary>
internal sealed class RequestFingerprinter : IDisposable
{
    private readonly HttpRequest _request;
    private readonly Stream _original;
    private readonly string? _mediaType;
    private readonly HashingRequestStream? _body;
    private bool _isForm;

    public RequestFingerprinter(HttpRequest request)
    {
        _request = request;
        _original = request.Body;
        if (RequestContentMatcher.MayHaveContent(request))
        {
            _mediaType = MediaTypeRules.EssenceOf(request.ContentType);
            _body = new(request);

            // Content that middleware has buffered is hashed from that buffer, and stays seekable for the handler.
            request.Body = _original.CanSeek ? _original : _body;
        }
    }

    /// <summary>Of the path, the query, the media type and the start of the content.</summary>
    public async ValueTask<string> FingerprintAsync(CancellationToken cancellation)
    {
        var form = _request.HttpContext.Features.Get<IFormFeature>()?.Form;
        _isForm = _request.HasFormContentType && form is not null;
        string? content = null;
        if (_body is not null)
        {
            content = _isForm ? await HashOfFormAsync(form!, cancellation) : await _body.HashOfStartAsync(cancellation);
        }

        return StringListHasher.Hash([_request.PathBase.Value + _request.Path.Value, _request.QueryString.Value, _mediaType, content]);
    }

    /// <summary>
    /// Hashes the whole content, reading whatever the handler has left; null if the fingerprint covers it all. Call it after <see
    /// cref="FingerprintAsync"/>, which finds out whether the content is a form.
    /// </summary>
    public async ValueTask<string?> HashWholeContentAsync(CancellationToken cancellation) =>
        _isForm || _body is null || _body.IsShort ? null : await _body.HashOfWholeAsync(cancellation);

    public void Dispose()
    {
        if (_request.Body == _body)
        {
            _request.Body = _original;
        }

        _body?.DisposeHash();
    }

    /// <summary>By its values: antiforgery may have read its bytes already, and each try has a new multipart boundary.</summary>
    private static async ValueTask<string> HashOfFormAsync(IFormCollection form, CancellationToken cancellation)
    {
        var fields = form.OrderBy(field => field.Key, StringComparer.Ordinal);
        List<string> parts = [.. fields.Select(field => StringListHasher.Hash([field.Key, .. field.Value]))];
        foreach (var file in form.Files)
        {
            await using var bytes = file.OpenReadStream();
            var hash = Convert.ToHexString(await SHA256.HashDataAsync(bytes, cancellation));
            parts.Add(StringListHasher.Hash([file.Name, file.FileName, file.Headers.ContentType.ToString(), hash]));
        }

        return StringListHasher.Hash(parts);
    }
}
