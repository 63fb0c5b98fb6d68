using System.Buffers;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;

namespace Tonic.Fluent.Bodies;

/// <summary>Until it is disposed, makes a request look as if its text had been sent as clean UTF-8.</summary>
internal sealed class Utf8RequestScope : IRequestBodyPipeFeature, IDisposable
{
    private readonly HttpRequest _request;
    private readonly PipeReader _reader;
    private readonly Stream _stream;
    private readonly Stream _sentBody;
    private readonly IRequestBodyPipeFeature _sentPipe;
    private readonly string? _sentType;
    private readonly long? _sentLength;

    private Utf8RequestScope(HttpRequest request, PipeReader utf8)
    {
        var features = request.HttpContext.Features;
        _request = request;
        _reader = utf8;
        _stream = utf8.AsStream(leaveOpen: true);
        _sentBody = request.Body;
        _sentType = request.ContentType;
        _sentLength = request.ContentLength;

        // A server need not have the feature: the request makes one when its reader is first asked for.
        _sentPipe = features.Get<IRequestBodyPipeFeature>() ?? new RequestBodyPipeFeature(request.HttpContext);

        request.Body = _stream;
        features.Set<IRequestBodyPipeFeature>(this);
        request.ContentType = ContentTypeParser.AsUtf8(_sentType);

        // Not known until the last byte has been converted.
        request.ContentLength = null;
    }

    // Whoever wraps the stream again expects the pipe to follow, which the server's own feature sees to.
    PipeReader IRequestBodyPipeFeature.Reader => _request.Body == _stream ? _reader : _sentPipe.Reader;

    /// <summary>Throws a 415 for an unknown charset. Reading throws a 400 for bytes that are not valid in theirs.</summary>
    public static Utf8RequestScope Converting(HttpRequest request)
    {
        var charset = CharsetLookup.Resolve(request.ContentType);
        var syntax = ContentTypeParser.SyntaxOf(request.ContentType);
        return new(request, new ValidatingUtf8PipeReader(RequestBytesReader.ReaderOf(request), charset, syntax));
    }

    /// <summary>For content that has been read and decoded already.</summary>
    public static Utf8RequestScope Over(HttpRequest request, ContentBuffer utf8) =>
        new(request, PipeReader.Create(new ReadOnlySequence<byte>(utf8.Memory)));

    public void Dispose()
    {
        _request.Body = _sentBody;
        _request.HttpContext.Features.Set(_sentPipe);
        _request.ContentType = _sentType;
        _request.ContentLength = _sentLength;
        _reader.Complete();
    }
}
