namespace Tonic.Fluent.Authentication;

/// <summary>
/// A replay record of bounded size. Whatever it has had to forget it refuses, so a full record costs honest clients a round trip
/// and never lets a replay in.
/// </summary>
internal sealed class MemoryDigestReplayGuard : IDigestReplayGuard
{
    private const int Capacity = 50_000;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, CounterWindow> _windows = [];
    private readonly PriorityQueue<string, DateTimeOffset> _byExpiry = new();
    private DateTimeOffset _forgottenUpTo = DateTimeOffset.MinValue;

    public ValueTask<bool> TryRecordAsync(string nonce, long counter, DateTimeOffset expires, CancellationToken cancellationToken)
    {
        lock (_lock)
        {
            if (_windows.TryGetValue(nonce, out var window))
            {
                return ValueTask.FromResult(window.TryRecord(counter));
            }

            return ValueTask.FromResult(TryAddNonce(nonce, counter, expires));
        }
    }

    private bool TryAddNonce(string nonce, long counter, DateTimeOffset expires)
    {
        if (expires <= _forgottenUpTo)
        {
            return false;
        }

        _windows.Add(nonce, new CounterWindow(counter));
        _byExpiry.Enqueue(nonce, expires);
        if (_windows.Count > Capacity)
        {
            ForgetOldestNonce();
        }

        return true;
    }

    // Nothing in the queue expires before the mark, so the mark only moves forward.
    private void ForgetOldestNonce()
    {
        if (_byExpiry.TryDequeue(out var oldest, out var oldestExpiry))
        {
            _windows.Remove(oldest);
            _forgottenUpTo = oldestExpiry;
        }
    }

    /// <summary>A nonce's highest counter and those just below it: bit n is set once the highest less n has been seen.</summary>
    private sealed class CounterWindow(long first)
    {
        // More than the 100 requests that Kestrel lets an HTTP/2 connection have under way.
        private const int Width = 128;

        private long _highest = first;
        private UInt128 _seen = UInt128.One;

        public bool TryRecord(long counter)
        {
            if (counter > _highest)
            {
                var ahead = counter - _highest;
                _seen = ahead < Width ? _seen << (int)ahead : UInt128.Zero;
                _highest = counter;
            }

            var behind = _highest - counter;
            if (behind >= Width)
            {
                return false;
            }

            var bit = UInt128.One << (int)behind;
            var isNew = (_seen & bit) == UInt128.Zero;
            _seen |= bit;
            return isNew;
        }
    }
}
