using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>
/// Keeps a copy of a response's body, up to a limit, and holds it back until it is stored. One that is longer, or whose client is waiting
/// for each piece, is passed on as it comes, but for the byte that would complete it.
/// </summary>
/// <param name="response">Says how long the body is, and of what type.</param>
/// <param name="server">The body that the client gets.</param>
/// <param name="captureHeadersAsync">Called before each write, to fix the status and headers.</param>
/// <param name="aborted">Once the client has gone, writes are recorded and not sent.</param>
internal sealed class HoldAndRecordResponseStream(
    HttpResponse response, Stream server, Func<Task> captureHeadersAsync, RequestAbortedOverride aborted)
    : Stream
{
    private const int Limit = 1024 * 1024;

    private readonly MemoryStream _copy = new();
    private Action? _whenTooLong;
    private long _written;
    private long _sent;
    private byte[] _lastByte = [];
    private bool _isHeld = true;
    private bool _isDiscarded;

    public bool IsTooLong => _written > Limit;

    /// <summary>Whether it has the length that it was said to have, or none was begun.</summary>
    public bool IsSurelyWhole => response.ContentLength is null ? !WasBegun : _written == response.ContentLength;

    public bool IsRequestAborted => aborted.Original.IsCancellationRequested;

    public ReadOnlyMemory<byte> Recorded => _copy.GetBuffer().AsMemory(0, (int)Math.Min(_written, _copy.Length));

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private bool WasBegun => _written > 0 || response.ContentType is not null;

    private bool PassesOn => !_isDiscarded && (!_isHeld || IsTooLong || ServerSentEventsStarter.IsEventStream(response.ContentType));

    public void StopHolding() => _isHeld = false;

    public void Discard() => _isDiscarded = true;

    public void WhenTooLong(Action action) => _whenTooLong = action;

    /// <summary>Sends what was held back. It cannot be cancelled, since after a time-out the client still waits for the answer.</summary>
    public async Task SendRestAsync()
    {
        try
        {
            var held = TakeHeld();
            if (!held.IsEmpty)
            {
                await server.WriteAsync(held, CancellationToken.None);
            }

            if (_lastByte.Length > 0)
            {
                await server.WriteAsync(_lastByte, CancellationToken.None);
            }
        }
        catch (Exception error) when (error is (OperationCanceledException or IOException) && IsRequestAborted)
        {
            // The answer is stored, and a retry gets it.
        }
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        await captureHeadersAsync();
        _written += buffer.Length;
        if (PassesOn)
        {
            await SendHeldAsync();
            await PassOnAsync(buffer);
        }

        if (IsTooLong)
        {
            Interlocked.Exchange(ref _whenTooLong, null)?.Invoke();
        }
        else
        {
            _copy.Write(buffer.Span);
        }
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Write(byte[] buffer, int offset, int count) => WriteAsync(buffer, offset, count, default).GetAwaiter().GetResult();

    public override async Task FlushAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        await captureHeadersAsync();
        if (PassesOn)
        {
            await SendHeldAsync();
            await UnlessGoneAsync(server.FlushAsync);
        }
    }

    public override void Flush() => FlushAsync(default).GetAwaiter().GetResult();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private Task SendHeldAsync() => SendAsync(TakeHeld());

    private ReadOnlyMemory<byte> TakeHeld()
    {
        var held = Recorded[(int)Math.Min(_sent, Recorded.Length)..];
        _sent += held.Length;
        return held;
    }

    private Task PassOnAsync(ReadOnlyMemory<byte> bytes)
    {
        _sent += bytes.Length;
        if (_sent != response.ContentLength || bytes.IsEmpty)
        {
            return SendAsync(bytes);
        }

        _lastByte = bytes[^1..].ToArray();
        return SendAsync(bytes[..^1]);
    }

    private Task SendAsync(ReadOnlyMemory<byte> bytes) =>
        bytes.IsEmpty ? Task.CompletedTask : UnlessGoneAsync(token => server.WriteAsync(bytes, token).AsTask());

    private async Task UnlessGoneAsync(Func<CancellationToken, Task> send)
    {
        if (aborted.ClientHasGone)
        {
            return;
        }

        try
        {
            await send(aborted.HasTimedOut ? CancellationToken.None : aborted.Original);
        }
        catch (Exception error) when (error is (OperationCanceledException or IOException) && aborted.ClientHasGone)
        {
            // The handler goes on, and a retry gets what this client has missed.
        }
    }
}
