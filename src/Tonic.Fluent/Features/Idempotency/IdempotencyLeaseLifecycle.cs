namespace Tonic.Fluent.Features.Idempotency;

/// <summary>Renews the lease on a request's key, then stores its answer or frees the key. Nothing here throws.</summary>
internal sealed class IdempotencyLeaseLifecycle : IDisposable
{
    /// <summary>One call that hangs must not cost the lease, and a store that hangs must not be given ever more.</summary>
    private const int MaxConcurrentRenewals = 2;

    private readonly IIdempotencyStore _requestScopedStore;
    private readonly IdempotencyLease _lease;
    private readonly IdempotentRouteServices _route;
    private readonly ITimer _timer;
    private volatile UnstoredAnswer? _unstored;
    private volatile bool _isSettling;
    private int _ticksRunning;

    public IdempotencyLeaseLifecycle(IIdempotencyStore store, IdempotencyLease lease, IdempotentRouteServices route)
    {
        _requestScopedStore = store;
        _lease = lease;
        _route = route;

        // A renewal must not join a transaction that is ambient in the request.
        using var flow = ExecutionContext.SuppressFlow();
        var period = IdempotencyDurations.RenewalPeriod;
        _timer = route.Clock.CreateTimer(state => _ = TickAsync(), state: null, period, period);
    }

    /// <summary>If the store fails, the client still gets its answer, and the store is offered it again after the request.</summary>
    public async Task CompleteAsync(byte[] answer)
    {
        _isSettling = true;
        try
        {
            using var deadline = _route.NewStoreDeadline();
            if (!await _requestScopedStore.CompleteAsync(_lease, answer, deadline.Token))
            {
                _route.Log.LeaseLost(_lease.Key);
            }
        }
        catch (Exception error)
        {
            _route.Log.NotCompleted(_lease.Key, error);
            _unstored = new(answer, _route.Clock.GetUtcNow() + IdempotencyDurations.RetryPeriod);
        }
    }

    public async Task ReleaseAsync()
    {
        _isSettling = true;
        _timer.Dispose();
        try
        {
            using var deadline = _route.NewStoreDeadline();
            await _requestScopedStore.ReleaseAsync(_lease, deadline.Token);
        }
        catch (Exception error)
        {
            _route.Log.NotReleased(_lease.Key, error);
        }
    }

    public void Dispose()
    {
        if (_unstored is null)
        {
            _timer.Dispose();
        }
    }

    private async Task TickAsync()
    {
        var unstored = _unstored;
        if (unstored is not null && unstored.GiveUpAt <= _route.Clock.GetUtcNow())
        {
            _timer.Dispose();
            _route.Log.GivenUp(_lease.Key);
            return;
        }

        if (Interlocked.Increment(ref _ticksRunning) <= MaxConcurrentRenewals)
        {
            await RenewAndCompleteAsync(unstored?.Bytes);
        }

        Interlocked.Decrement(ref _ticksRunning);
    }

    /// <summary>In a scope of its own, since the handler may be using what the request's store depends on, such as a DbContext.</summary>
    private async Task RenewAndCompleteAsync(byte[]? answer)
    {
        try
        {
            await using var scope = _route.Scopes.CreateAsyncScope();
            using var deadline = _route.NewStoreDeadline();
            var store = scope.ServiceProvider.GetRequiredService<IIdempotencyStore>();
            if (!await store.RenewAsync(_lease, deadline.Token))
            {
                OnLeaseEnded();
            }
            else if (answer is not null)
            {
                var wasStored = await store.CompleteAsync(_lease, answer, deadline.Token);
                if (wasStored)
                {
                    _unstored = null;
                }

                OnLeaseEnded();
            }
        }
        catch (Exception error)
        {
            _route.Log.NotRenewed(_lease.Key, error);
        }
    }

    private void OnLeaseEnded()
    {
        _timer.Dispose();

        // Storing the answer ends the lease too, so it is lost only if the request still runs or its answer still waits.
        if (!_isSettling || _unstored is not null)
        {
            _route.Log.LeaseLost(_lease.Key);
        }
    }

    private sealed record UnstoredAnswer(byte[] Bytes, DateTimeOffset GiveUpAt);
}
