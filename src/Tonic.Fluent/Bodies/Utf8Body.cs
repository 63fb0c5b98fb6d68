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

    private Utf8Body(HttpRequest request, PipeReader source)
    {
        _request = request;
        _reader = new(source, Charsets.Of(request.ContentType), ContentTypes.SyntaxOf(request.ContentType));
        _stream = _reader.AsStream(leaveOpen: true);

        // A server need not have the feature: the request makes one when its reader is first asked for.
        var pipe = request.HttpContext.Features.Get<IRequestBodyPipeFeature>() ?? new RequestBodyPipeFeature(request.HttpContext);
        _sent = (request.Body, pipe, request.ContentType, request.ContentLength);
    }

    // Whoever wraps the stream again expects the pipe to follow, which the server's own feature sees to.
    PipeReader IRequestBodyPipeFeature.Reader => _request.Body == _stream ? _reader : _sent.Pipe.Reader;

    /// <summary>Throws a 415 for an unknown charset. Reading throws a 400 for bytes that are not valid in theirs.</summary>
    public static Utf8Body Install(HttpRequest request, PipeReader? source = null)
    {
        var body = new Utf8Body(request, source ?? RequestBody.ReaderOf(request));
        request.Body = body._stream;
        request.HttpContext.Features.Set<IRequestBodyPipeFeature>(body);
        request.ContentType = ContentTypes.AsUtf8(request.ContentType);

        // Not known until the last byte has been converted.
        request.ContentLength = null;
        return body;
    }

    public void Dispose()
    {
        _request.Body = _sent.Body;
        _request.HttpContext.Features.Set(_sent.Pipe);
        _request.ContentType = _sent.Type;
        _request.ContentLength = _sent.Length;
        _reader.Complete();
    }
}
