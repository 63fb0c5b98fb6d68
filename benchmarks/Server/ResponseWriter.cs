using System.IO.Pipelines;

namespace Benchmarks.Server;

/// <summary>A response's body, read at once by a client that is never slow. The first flush starts the response.</summary>
internal sealed class ResponseWriter(Connection connection) : PipeWriter
{
    // Kestrel hands out memory in blocks of this size, and a serializer's work depends on it.
    private const int BlockSize = 4096;

    private byte[] buffer = new byte[BlockSize];
    private int written;

    /// <summary>Receives a copy of each flush, when set.</summary>
    public List<byte[]>? Flushes { get; set; }

    public override bool CanGetUnflushedBytes => true;

    public override long UnflushedBytes => written;

    public override Memory<byte> GetMemory(int sizeHint = 0)
    {
        var leftInBlock = BlockSize - (written % BlockSize);
        var size = sizeHint <= leftInBlock ? leftInBlock : Math.Max(sizeHint, BlockSize);
        if (written + size > buffer.Length)
        {
            Array.Resize(ref buffer, 2 * (written + size));
        }

        return buffer.AsMemory(written, size);
    }

    public override Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public override void Advance(int bytes) => written += bytes;

    public override ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default)
    {
        var started = connection.StartAsync(cancellationToken);
        return started.IsCompletedSuccessfully ? new(Send()) : SendAfterAsync(started);
    }

    // No flush is ever pending, and the connection ends the response.
    public override void CancelPendingFlush()
    {
    }

    public override void Complete(Exception? exception = null)
    {
    }

    private async ValueTask<FlushResult> SendAfterAsync(Task started)
    {
        await started;
        return Send();
    }

    private FlushResult Send()
    {
        Flushes?.Add(buffer[..written]);
        written = 0;
        return default;
    }
}
