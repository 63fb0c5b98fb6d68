using System.Buffers;
using System.Security.Cryptography;
using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>A request's content, hashed as it is read. It holds in memory only the part of the first 1 MiB that is still unread.</summary>
internal sealed class HashingRequestStream(HttpRequest request) : Stream, IObservingRequestStream
{
    private const int StartLength = 1024 * 1024;
    private const int BufferSize = 16 * 1024;

    // The pipe still holds whatever middleware has peeked at.
    private readonly Stream _source = request.Body.CanSeek ? request.Body : request.BodyReader.AsStream(leaveOpen: true);
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private ReadOnlyMemory<byte> _readAhead;
    private string? _hashOfStart;
    private long _hashed;
    private bool _hasEnded;
    private bool _hasFailed;

    public Stream Inner { get; } = request.Body;

    /// <summary>Whether the start is all that there is. It is known after <see cref="HashOfStartAsync"/>.</summary>
    public bool IsShort => _hashed < StartLength;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Hashes the first 1 MiB. The hash is the same however much has been read already, and in whatever pieces.</summary>
    public async ValueTask<string> HashOfStartAsync(CancellationToken cancellation)
    {
        if (_source.CanSeek)
        {
            await HashBufferedAsync(cancellation);
        }
        else if (IsShort && !_hasEnded)
        {
            using var ahead = new MemoryStream();
            await ReadOnAsync(ahead, StartLength, cancellation);
            _readAhead = ahead.GetBuffer().AsMemory(0, (int)ahead.Length);
        }

        return _hashOfStart ?? CurrentHash();
    }

    /// <summary>Null if a read has failed, after which the content is not known.</summary>
    public async ValueTask<string?> HashOfWholeAsync(CancellationToken cancellation)
    {
        if (_hasFailed)
        {
            return null;
        }

        await ReadOnAsync(Stream.Null, long.MaxValue, cancellation);
        return CurrentHash();
    }

    /// <summary>Frees the hash. <see cref="Stream.Dispose()"/> does not, since a handler's reader may call that too early.</summary>
    public void DisposeHash() => _hash.Dispose();

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        _readAhead.IsEmpty ? ReadSourceAsync(buffer, cancellationToken) : new(TakeReadAhead(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override int Read(byte[] buffer, int offset, int count) => ReadAsync(buffer, offset, count, default).GetAwaiter().GetResult();

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private int TakeReadAhead(Span<byte> buffer)
    {
        var count = Math.Min(buffer.Length, _readAhead.Length);
        _readAhead.Span[..count].CopyTo(buffer);
        _readAhead = _readAhead[count..];
        return count;
    }

    private async ValueTask HashBufferedAsync(CancellationToken cancellation)
    {
        var position = _source.Position;
        _source.Position = 0;
        await ReadOnAsync(Stream.Null, long.MaxValue, cancellation);
        _source.Position = position;
    }

    private async ValueTask ReadOnAsync(Stream destination, long until, CancellationToken cancellation)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(BufferSize);
        try
        {
            while (!_hasEnded && _hashed < until)
            {
                var count = await ReadSourceAsync(buffer.AsMemory(0, (int)Math.Min(BufferSize, until - _hashed)), cancellation);
                await destination.WriteAsync(buffer.AsMemory(0, count), cancellation);
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private async ValueTask<int> ReadSourceAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        try
        {
            var count = _hasEnded ? 0 : await _source.ReadAsync(buffer, cancellation);
            _hasEnded |= count == 0 && !buffer.IsEmpty;
            Hash(buffer.Span[..count]);
            return count;
        }
        catch
        {
            _hasFailed = true;
            throw;
        }
    }

    private void Hash(ReadOnlySpan<byte> bytes)
    {
        var ofStart = (int)Math.Clamp(StartLength - _hashed, 0, bytes.Length);
        _hash.AppendData(bytes[..ofStart]);
        _hashed += bytes.Length;
        if (!IsShort)
        {
            _hashOfStart ??= CurrentHash();
            _hash.AppendData(bytes[ofStart..]);
        }
    }

    private string CurrentHash() => Convert.ToHexStringLower(_hash.GetCurrentHash());
}
