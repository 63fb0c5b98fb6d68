using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.ConditionalRequests;

/// <summary>Holds back the body of a 200 for as long as it may still be hashed, and from then on passes everything through.</summary>
/// <param name="response">Its status and headers decide.</param>
/// <param name="inner">The body that the client gets.</param>
/// <param name="isHead">Whether the writer is to be stopped instead, since nothing that it writes will be sent.</param>
internal sealed class ETagBufferingStream(HttpResponse response, Stream inner, bool isHead) : Stream, IBufferedResponseBody
{
    public const int Limit = 1024 * 1024;

    private readonly MemoryStream _buffer = new();
    private bool _isReleased;

    public bool IsEmpty => _buffer.Length == 0;

    public ReadOnlyMemory<byte> Bytes => _buffer.GetBuffer().AsMemory(0, (int)_buffer.Length);

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Whether what has been written is held, and can be hashed.</summary>
    public bool IsStillBuffering() => !_isReleased && CanBuffer(more: 0);

    public async ValueTask FlushBufferAsync(CancellationToken cancellation)
    {
        if (!IsEmpty && !isHead)
        {
            await inner.WriteAsync(Bytes, cancellation);
            _buffer.SetLength(0);
        }
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        ReleaseUnlessItCanBuffer(buffer.Length);
        if (!_isReleased)
        {
            _buffer.Write(buffer.Span);
            return;
        }

        StopIfHead();
        await FlushBufferAsync(cancellationToken);
        await inner.WriteAsync(buffer, cancellationToken);
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Write(byte[] buffer, int offset, int count)
    {
        ReleaseUnlessItCanBuffer(count);
        if (_isReleased)
        {
            StopIfHead();
            _buffer.WriteTo(inner);
            _buffer.SetLength(0);
        }

        (_isReleased ? inner : _buffer).Write(buffer, offset, count);
    }

    public override async Task FlushAsync(CancellationToken cancellationToken)
    {
        ReleaseUnlessItCanBuffer(more: 0);
        if (_isReleased)
        {
            await FlushBufferAsync(cancellationToken);
            await inner.FlushAsync(cancellationToken);
        }
    }

    /// <summary>Does nothing, since a server may refuse a synchronous flush, which a writer makes as it is disposed.</summary>
    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>Events are never held: their client is waiting.</summary>
    private bool CanBuffer(int more) =>
        response.StatusCode == StatusCodes.Status200OK
        && !response.HasStarted
        && Math.Max(response.ContentLength ?? 0, _buffer.Length + more) <= Limit
        && !ServerSentEventsStarter.IsEventStream(response.ContentType);

    private void ReleaseUnlessItCanBuffer(int more) => _isReleased |= !CanBuffer(more);

    private void StopIfHead()
    {
        if (isHead)
        {
            throw new HeadBodyAbortedException();
        }
    }

    /// <summary>Ends the writing of a body that may be huge or endless, and that will be neither hashed nor sent.</summary>
    public sealed class HeadBodyAbortedException() : Exception("The answer to HEAD has no body.");
}
