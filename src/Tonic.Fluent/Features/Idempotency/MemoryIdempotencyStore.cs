namespace Tonic.Fluent.Features.Idempotency;

/// <summary>
/// The default store. When it is full it refuses new keys, since forgetting an old one would let a retry run again. Its leases never run
/// out: a holder cannot die without the store.
/// </summary>
internal sealed class MemoryIdempotencyStore(TimeProvider? clock = null) : IIdempotencyStore
{
    private const int MaxKeys = 100_000;
    private const long MaxAnswerBytes = 64 * 1024 * 1024;

    private static readonly string FullMessage =
        $"The idempotency store in memory is full, at {MaxKeys} keys or {MaxAnswerBytes / (1024 * 1024)} MiB of answers. "
        + $"Register an {nameof(IIdempotencyStore)} that uses a database.";

    private readonly TimeProvider _clock = clock ?? TimeProvider.System;
    private readonly Lock _lock = new();
    private readonly Dictionary<string, IdempotencyRecord> _records = [];
    private readonly PriorityQueue<string, DateTimeOffset> _answeredByExpiry = new();
    private long _answerBytes;

    public ValueTask<IdempotencyRecord> ReserveAsync(IdempotencyLease lease, CancellationToken cancellationToken)
    {
        lock (_lock)
        {
            ForgetExpired();
            if (_records.TryGetValue(lease.Key, out var existing))
            {
                return new(existing);
            }

            if (_records.Count >= MaxKeys || _answerBytes >= MaxAnswerBytes)
            {
                return ValueTask.FromException<IdempotencyRecord>(new InvalidOperationException(FullMessage));
            }

            var reserved = new IdempotencyRecord(lease.Fingerprint, lease.Token, answer: null);
            _records.Add(lease.Key, reserved);
            return new(reserved);
        }
    }

    public ValueTask<bool> RenewAsync(IdempotencyLease lease, CancellationToken cancellationToken)
    {
        lock (_lock)
        {
            return new(IsHeldBy(lease));
        }
    }

    /// <summary>An answer is taken even past the limit, since its request has run.</summary>
    public ValueTask<bool> CompleteAsync(IdempotencyLease lease, byte[] answer, CancellationToken cancellationToken)
    {
        lock (_lock)
        {
            if (!IsHeldBy(lease))
            {
                return new(false);
            }

            _records[lease.Key] = new(lease.Fingerprint, leaseToken: null, answer);
            _answeredByExpiry.Enqueue(lease.Key, _clock.GetUtcNow() + lease.Retention);
            _answerBytes += answer.Length;
            return new(true);
        }
    }

    public ValueTask ReleaseAsync(IdempotencyLease lease, CancellationToken cancellationToken)
    {
        lock (_lock)
        {
            if (IsHeldBy(lease))
            {
                _records.Remove(lease.Key);
            }

            return ValueTask.CompletedTask;
        }
    }

    private bool IsHeldBy(IdempotencyLease lease) => _records.GetValueOrDefault(lease.Key)?.LeaseToken == lease.Token;

    private void ForgetExpired()
    {
        var now = _clock.GetUtcNow();
        while (_answeredByExpiry.TryPeek(out _, out var expires) && expires <= now)
        {
            _records.Remove(_answeredByExpiry.Dequeue(), out var forgotten);
            _answerBytes -= forgotten!.Answer!.Length;
        }
    }
}
