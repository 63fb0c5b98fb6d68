using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.ConditionalRequests;

/// <summary>Holds back the body of a 200 for as long as it may still be hashed, and from then on passes everything through.</summary>
/// <param name="response">Its status and headers decide.</param>
/// <param name="inner">The body that the client gets.</param>
/// <param name="isHead">Whether the writer is to be stopped instead, since nothing that it writes will be sent.</param>
internal sealed class HeldBody(HttpResponse response, Stream inner, bool isHead) : Stream, IHeldBody
{
    public const int Limit = 1024 * 1024;

    private readonly MemoryStream _held = new();
    private bool _isReleased;

    public bool IsEmpty => _held.Length == 0;

    public ReadOnlyMemory<byte> Bytes => _held.GetBuffer().AsMemory(0, (int)_held.Length);

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Whether what has been written is held, and can be hashed.</summary>
    public bool StillHolds() => !_isReleased && CanHold(more: 0);

    public async ValueTask FlushHeldAsync(CancellationToken cancellation)
    {
        if (!IsEmpty && !isHead)
        {
            await inner.WriteAsync(Bytes, cancellation);
            _held.SetLength(0);
        }
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        ReleaseUnlessItCanHold(buffer.Length);
        if (!_isReleased)
        {
            _held.Write(buffer.Span);
            return;
        }

        StopIfHead();
        await FlushHeldAsync(cancellationToken);
        await inner.WriteAsync(buffer, cancellationToken);
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Write(byte[] buffer, int offset, int count)
    {
        ReleaseUnlessItCanHold(count);
        if (_isReleased)
        {
            StopIfHead();
            _held.WriteTo(inner);
            _held.SetLength(0);
        }

        (_isReleased ? inner : _held).Write(buffer, offset, count);
    }

    public override async Task FlushAsync(CancellationToken cancellationToken)
    {
        ReleaseUnlessItCanHold(more: 0);
        if (_isReleased)
        {
            await FlushHeldAsync(cancellationToken);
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
    private bool CanHold(int more) =>
        response.StatusCode == StatusCodes.Status200OK
        && !response.HasStarted
        && Math.Max(response.ContentLength ?? 0, _held.Length + more) <= Limit
        && !EventStreams.IsEventStream(response.ContentType);

    private void ReleaseUnlessItCanHold(int more) => _isReleased |= !CanHold(more);

    private void StopIfHead()
    {
        if (isHead)
        {
            throw new NotWantedException();
        }
    }

    /// <summary>Ends the writing of a body that may be huge or endless, and that will be neither hashed nor sent.</summary>
    public sealed class NotWantedException() : Exception("The answer to HEAD has no body.");
}
