using Microsoft.Extensions.Logging;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>Reports each way in which a store can fail a route. A key here is the store's, which is a hash.</summary>
internal sealed partial class IdempotencyLog(ILogger logger, string route, TimeProvider clock)
{
    private static readonly TimeSpan QuietPeriod = TimeSpan.FromMinutes(1);

    private long _quietUntilTicks;

    /// <summary>Logs a failure to reserve, at most once a minute: a full or broken store fails every request alike.</summary>
    public void NotReserved(Exception error)
    {
        var now = clock.GetUtcNow();
        if (now.UtcTicks >= Volatile.Read(ref _quietUntilTicks))
        {
            Volatile.Write(ref _quietUntilTicks, (now + QuietPeriod).UtcTicks);
            NotReserved(logger, route, error);
        }
    }

    public void Unreadable() => Unreadable(logger, route);

    public void NotRenewed(string key, Exception error) => NotRenewed(logger, route, key, error);

    public void LeaseLost(string key) => LeaseLost(logger, route, key);

    public void NotCompleted(string key, Exception error) => NotCompleted(logger, route, key, error);

    public void GivenUp(string key) => GivenUp(logger, route, key);

    public void NotReleased(string key, Exception error) => NotReleased(logger, route, key, error);

    [LoggerMessage(LogLevel.Error, "{Route}: the idempotency store did not take a key, so the answer is 503. Logged once a minute.")]
    private static partial void NotReserved(ILogger logger, string route, Exception error);

    [LoggerMessage(LogLevel.Error, "{Route}: a stored answer is damaged or was written by a later version, so its retry got 503.")]
    private static partial void Unreadable(ILogger logger, string route);

    [LoggerMessage(LogLevel.Warning, "{Route}: the idempotency store failed while the key {Key} was held. It will be tried again.")]
    private static partial void NotRenewed(ILogger logger, string route, string key, Exception error);

    [LoggerMessage(
        LogLevel.Error,
        "{Route}: the lease on the idempotency key {Key} was lost. "
        + "Unless the store has kept the answer after all, a retry may have run the request again.")]
    private static partial void LeaseLost(ILogger logger, string route, string key);

    [LoggerMessage(LogLevel.Error, "{Route}: the answer for the idempotency key {Key} is not stored yet. A retry may run again.")]
    private static partial void NotCompleted(ILogger logger, string route, string key, Exception error);

    [LoggerMessage(LogLevel.Error, "{Route}: the answer for the idempotency key {Key} was never stored. A retry will run again.")]
    private static partial void GivenUp(ILogger logger, string route, string key);

    [LoggerMessage(LogLevel.Warning, "{Route}: the idempotency key {Key} could not be freed. Retries get 409 until its lease runs out.")]
    private static partial void NotReleased(ILogger logger, string route, string key, Exception error);
}
