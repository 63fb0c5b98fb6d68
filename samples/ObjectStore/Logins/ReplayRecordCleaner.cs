using System.Data.Common;
using ObjectStore.Storage;

namespace ObjectStore.Logins;

/// <summary>Removes the records of Digest requests whose nonces have expired: at start-up, and then every minute.</summary>
internal sealed partial class ReplayRecordCleaner(PreparedDatabase database, TimeProvider clock, ILogger<ReplayRecordCleaner> logger)
    : BackgroundService
{
    // Short transactions, so that a backlog neither holds up writes nor outlasts the time-out.
    private const int BatchSize = 1000;

    private const string RemoveSql = """
        DELETE FROM digest_requests
        WHERE (nonce, counter) IN (SELECT nonce, counter FROM digest_requests WHERE expires < @before LIMIT @limit)
        """;

    // An instance whose clock is behind still honours a nonce that has expired here.
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(10);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(1), clock);
        do
        {
            try
            {
                await RemoveExpiredAsync(stoppingToken);
            }
            catch (DbException e)
            {
                LogFailure(logger, e.Message);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    [LoggerMessage(LogLevel.Warning, "Expired Digest records were not removed; the next try is in a minute. {Reason}")]
    private static partial void LogFailure(ILogger logger, string reason);

    private async Task RemoveExpiredAsync(CancellationToken cancel)
    {
        var before = (clock.GetUtcNow() - ClockSkew).ToUnixTimeMilliseconds();
        int removed;
        do
        {
            removed = await database.WriteAsync(
                "expired digest requests", session => session.ExecuteAsync(RemoveSql, ("before", before), ("limit", BatchSize)), cancel);
        }
        while (removed == BatchSize);
    }
}
