using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;

namespace Tonic.Fluent.Tests.Features.Idempotency;

/// <summary>Stands for a database that several apps use, each through a connection that can be made to fail.</summary>
internal sealed class SharedStore
{
    public FakeTimeProvider Clock { get; } = new();

    public Dictionary<string, (IdempotencyRecord Record, DateTimeOffset Until)> Rows { get; } = [];

    /// <summary>The name of each method that was called, and the scoped store that it was called on.</summary>
    public ConcurrentQueue<(string Method, IIdempotencyStore Store)> Calls { get; } = [];

    /// <param name="fails">Given a method's name, says whether it throws.</param>
    public Action<IServiceCollection> Connect(Predicate<string> fails = null) => services => services
        .AddSingleton<TimeProvider>(Clock)
        .AddScoped<IIdempotencyStore>(_ => new Connection(this, fails));

    private sealed class Connection(SharedStore shared, Predicate<string> fails) : IIdempotencyStore
    {
        private DateTimeOffset Now => shared.Clock.GetUtcNow();

        public ValueTask<IdempotencyRecord> ReserveAsync(IdempotencyLease lease, CancellationToken cancellationToken) =>
            new(Run("Reserve", () => Take(lease)));

        public ValueTask<bool> RenewAsync(IdempotencyLease lease, CancellationToken cancellationToken) =>
            new(Replace("Renew", lease, new(lease.Fingerprint, lease.Token, null), lease.Duration));

        public ValueTask<bool> CompleteAsync(IdempotencyLease lease, byte[] answer, CancellationToken cancellationToken) =>
            new(Replace("Complete", lease, new(lease.Fingerprint, null, answer), lease.Retention));

        public ValueTask ReleaseAsync(IdempotencyLease lease, CancellationToken cancellationToken)
        {
            Replace("Release", lease, new(lease.Fingerprint, null, null), TimeSpan.Zero);
            return default;
        }

        private IdempotencyRecord Take(IdempotencyLease lease)
        {
            if (!shared.Rows.TryGetValue(lease.Key, out var row) || row.Until <= Now)
            {
                shared.Rows[lease.Key] = (new(lease.Fingerprint, lease.Token, null), Now + lease.Duration);
            }

            return shared.Rows[lease.Key].Record;
        }

        private bool Replace(string method, IdempotencyLease lease, IdempotencyRecord record, TimeSpan lifetime) => Run(method, () =>
        {
            var isHeld = shared.Rows[lease.Key].Record.LeaseToken == lease.Token;
            if (isHeld)
            {
                shared.Rows[lease.Key] = (record, Now + lifetime);
            }

            return isHeld;
        });

        private T Run<T>(string method, Func<T> work)
        {
            shared.Calls.Enqueue((method, this));
            lock (shared.Rows)
            {
                return fails?.Invoke(method) == true ? throw new IOException("The database is away.") : work();
            }
        }
    }
}
