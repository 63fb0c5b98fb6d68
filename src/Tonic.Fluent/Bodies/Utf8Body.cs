using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;

namespace Tonic.Fluent.Bodies;

/// <summary>Until it is disposed, makes a request look as if its text had been sent as clean UTF-8.</summary>
internal sealed class Utf8Body : IRequestBodyPipeFeature, IDisposable
{
    private readonly HttpRequest _request;
    private readonly Utf8BodyReader _reader;
    private readonly Stream _stream;
    private readonly (Stream Body, IRequestBodyPipeFeature Pipe, string? Type, long? Length) _sent;

    private Utf8Body(HttpRequest request)
    {
        _request = request;

        // The pipe is the source because it still holds whatever was peeked at; the stream may not.
        _reader = new(request.BodyReader, Charsets.Of(request.ContentType), ContentTypes.SyntaxOf(request.ContentType));
        _stream = _reader.AsStream(leaveOpen: true);
        var pipe = request.HttpContext.Features.GetRequiredFeature<IRequestBodyPipeFeature>();
        _sent = (request.Body, pipe, request.ContentType, request.ContentLength);
    }

    // Whoever wraps the stream again expects the pipe to follow, which the server's own feature sees to.
    PipeReader IRequestBodyPipeFeature.Reader => _request.Body == _stream ? _reader : _sent.Pipe.Reader;

    /// <summary>Throws a 415 for an unknown charset. Reading throws a 400 for bytes that are not valid in theirs.</summary>
    public static Utf8Body Install(HttpRequest request)
    {
        var body = new Utf8Body(request);
        request.Body = body._stream;
        request.HttpContext.Features.Set<IRequestBodyPipeFeature>(body);
        request.ContentType = ContentTypes.AsUtf8(request.ContentType);

        // Not known until the last byte has been converted.
        request.ContentLength = null;
        return body;
    }

    /// <summary>True when there is no charset, or it is written <c>charset=utf-8</c>. Allocates nothing.</summary>
    public static bool IsLabelledUtf8(string? contentType) => ContentTypes.IsPlainUtf8(contentType);

    /// <summary>Throws the 415 that <see cref="Install"/> would.</summary>
    public static void CheckCharset(string? contentType) => Charsets.Of(contentType);

    public void Dispose()
    {
        _request.Body = _sent.Body;
        _request.HttpContext.Features.Set(_sent.Pipe);
        _request.ContentType = _sent.Type;
        _request.ContentLength = _sent.Length;
        _reader.Complete();
    }
}
