using System.Buffers;
using System.IO.Pipelines;

namespace Benchmarks.Server;

/// <summary>
/// A request's content, in the 4 KB blocks that Kestrel receives into. The first has arrived with the headers, and the next arrives,
/// with no wait, once the app has examined all that it has.
/// </summary>
internal sealed class ContentReader : PipeReader
{
    private const int BlockSize = 4096;

    private Block first = new([], 0);
    private Block newest = new([], 0);
    private ReadOnlySequence<byte> unread;
    private bool isReading;

    public void Load(byte[] content) => first = new(content, 0);

    public void Rewind()
    {
        newest = first;
        unread = new(first, 0, first, first.Memory.Length);
        isReading = false;
    }

    public override ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) => new(Read());

    public override bool TryRead(out ReadResult result)
    {
        result = Read();
        return true;
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        isReading = false;
        if (newest.Next is not Block next || !unread.Slice(examined).IsEmpty)
        {
            unread = unread.Slice(consumed);
            return;
        }

        // A pipe lets go of a block that is used up, so what is left may again be a single segment.
        newest = next;
        unread = unread.Slice(consumed).IsEmpty
            ? new(next, 0, next, next.Memory.Length)
            : new((Block)consumed.GetObject()!, consumed.GetInteger(), next, next.Memory.Length);
    }

    // No read is ever pending, and nothing is held.
    public override void CancelPendingRead()
    {
    }

    public override void Complete(Exception? exception = null)
    {
    }

    private ReadResult Read()
    {
        if (isReading)
        {
            throw new InvalidOperationException("The content was read again before AdvanceTo, which Kestrel refuses.");
        }

        isReading = true;
        return new(unread, isCanceled: false, isCompleted: newest.Next is null);
    }

    private sealed class Block : ReadOnlySequenceSegment<byte>
    {
        public Block(byte[] content, int start)
        {
            var end = Math.Min(start + BlockSize, content.Length);
            Memory = content.AsMemory(start..end);
            RunningIndex = start;
            Next = end < content.Length ? new Block(content, end) : null;
        }
    }
}
