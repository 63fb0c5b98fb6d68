using System.Buffers;

namespace Tonic.Fluent.Bodies;

/// <summary>Content in one piece of memory, which goes back to the pool when this is disposed.</summary>
/// <param name="expectedLength">A client's claim, so memory is set aside for it only when a good part has arrived.</param>
internal sealed class ContentBuffer(long? expectedLength) : IBufferWriter<byte>, IDisposable
{
    private const int Smallest = 4096;

    // The pool rounds up to a power of two and keeps what it gets back, which is too wasteful for larger content.
    private const int LargestPooled = 1024 * 1024;

    // The expected length is believed when it is at most this many times what is needed already.
    private const int TrustFactor = 8;

    private byte[] _array = [];
    private int _start;
    private int _end;

    public Span<byte> Span => _array.AsSpan(_start, _end - _start);

    public ReadOnlyMemory<byte> Memory => _array.AsMemory(_start, _end - _start);

    public Stream OpenStream() => new MemoryStream(_array, _start, _end - _start, writable: false);

    public void DropStart(int count) => _start += count;

    public void DropEnd(int count)
    {
        _end -= count;
        _array.AsSpan(_end, count).Clear();
    }

    /// <summary>Gives up this content for the other's, and leaves the other empty.</summary>
    public void TakeOver(ContentBuffer other)
    {
        Release();
        _array = other._array;
        _start = other._start;
        _end = other._end;
        other.Forget();
    }

    public void Advance(int count) => _end += count;

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        Reserve(Math.Max(sizeHint, 1));
        return _array.AsMemory(_end);
    }

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public void Append(in ReadOnlySequence<byte> bytes)
    {
        var length = bytes.Length;
        Reserve(length);
        bytes.CopyTo(_array.AsSpan(_end));
        _end += (int)length;
    }

    public void Dispose()
    {
        Release();
        Forget();
    }

    private void Forget()
    {
        _array = [];
        _start = 0;
        _end = 0;
    }

    private void Reserve(long count)
    {
        var needed = _end + count;
        if (needed <= _array.Length)
        {
            return;
        }

        if (needed > Array.MaxLength)
        {
            throw BodyReadExceptionFactory.TooLarge(Array.MaxLength);
        }

        var size = SizeFor(needed);
        var larger = size <= LargestPooled ? ArrayPool<byte>.Shared.Rent(size) : GC.AllocateUninitializedArray<byte>(size);
        _array.AsSpan(0, _end).CopyTo(larger);
        Release();
        _array = larger;
    }

    private int SizeFor(long needed)
    {
        var size = Math.Max(Math.Max(needed, Smallest), _array.Length * 2L);
        if (expectedLength >= needed && expectedLength <= size * TrustFactor)
        {
            size = expectedLength.Value;
        }

        return (int)Math.Min(size, Array.MaxLength);
    }

    private void Release()
    {
        if (_array.Length is > 0 and <= LargestPooled)
        {
            // Content may hold secrets, and the pool serves the whole process.
            _array.AsSpan(0, _end).Clear();
            ArrayPool<byte>.Shared.Return(_array);
        }
    }
}
