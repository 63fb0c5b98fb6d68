using System.Buffers;
using System.IO.Pipelines;

namespace Benchmarks.Server;

/// <summary>A request's content, all of which arrived with the headers.</summary>
internal sealed class ContentReader : PipeReader
{
    private ReadOnlySequence<byte> unread;

    public void Reset(byte[] content) => unread = new(content);

    public override ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) =>
        new(new ReadResult(unread, isCanceled: false, isCompleted: true));

    public override bool TryRead(out ReadResult result)
    {
        result = new(unread, isCanceled: false, isCompleted: true);
        return true;
    }

    public override void AdvanceTo(SequencePosition consumed) => unread = unread.Slice(consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined) => AdvanceTo(consumed);

    // No read is ever pending, and nothing is held.
    public override void CancelPendingRead()
    {
    }

    public override void Complete(Exception? exception = null)
    {
    }
}
