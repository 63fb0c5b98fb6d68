using ObjectStore.Storage;
using Tonic.Fluent;

namespace ObjectStore.Api;

/// <summary>
/// A request's body that answers 413 past 1 MiB. At a limit of its own Kestrel hangs up, so a client that is still sending sees a
/// broken pipe and never the reason. Past this one Kestrel reads and discards the rest, up to its default of 30 MB.
/// </summary>
internal sealed class LimitedBody(Stream body, long? declaredLength) : Stream
{
    private const string Description = "The body is larger than the limit of 1 MiB (1048576 bytes).";

    private long _read;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _read; set => throw new NotSupportedException(); }

    public static Task Install(HttpContext http, RequestDelegate next)
    {
        http.Request.Body = new LimitedBody(http.Request.Body, http.Request.ContentLength);
        return next(http);
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        // Asked first, so that a client that waits for 100 Continue sends nothing.
        Require(declaredLength ?? 0);
        var count = await body.ReadAsync(buffer, cancellationToken);
        Require(_read += count);
        return count;
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush() => throw new NotSupportedException();

    private static void Require(long length)
    {
        if (length > Document.MaxBytes)
        {
            throw new RestException(413, Description);
        }
    }
}
