using System.IO.Pipelines;

namespace Tonic.Fluent.Formatters;

/// <summary>
/// Counts unflushed bytes itself. Kestrel stops counting when the client goes, so the serializer would never flush again, never learn
/// of it, and walk a lazy sequence to its end.
/// </summary>
internal sealed class ByteCountingPipeWriter(PipeWriter response) : PipeWriter
{
    private long _unflushed;

    public override bool CanGetUnflushedBytes => true;

    public override long UnflushedBytes => _unflushed;

    public override Memory<byte> GetMemory(int sizeHint = 0) => response.GetMemory(sizeHint);

    public override Span<byte> GetSpan(int sizeHint = 0) => response.GetSpan(sizeHint);

    public override void Advance(int bytes)
    {
        _unflushed += bytes;
        response.Advance(bytes);
    }

    public override ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default)
    {
        _unflushed = 0;
        return response.FlushAsync(cancellationToken);
    }

    public override void CancelPendingFlush() => response.CancelPendingFlush();

    public override void Complete(Exception? exception = null) => response.Complete(exception);
}
