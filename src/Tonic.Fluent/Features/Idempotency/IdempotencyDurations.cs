namespace Tonic.Fluent.Features.Idempotency;

/// <summary>How long leases, answers and calls to the store last.</summary>
internal static class IdempotencyDurations
{
    /// <summary>How long a key stays reserved unless its lease is renewed.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(30);

    /// <summary>The time between renewals: short enough for several in a row to fail.</summary>
    public static readonly TimeSpan RenewalPeriod = TimeSpan.FromSeconds(5);

    /// <summary>How long the store keeps an answer.</summary>
    public static readonly TimeSpan Retention = TimeSpan.FromHours(24);

    /// <summary>How long an answer that the store has not taken stays in memory.</summary>
    public static readonly TimeSpan RetryPeriod = TimeSpan.FromMinutes(10);

    /// <summary>How long one call to the store may take.</summary>
    public static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(20);
}
