using System.Data.Common;

namespace ObjectStore.Storage;

/// <summary>Removes the expired records of idempotency keys and Digest requests: at start-up, and then every minute.</summary>
internal sealed partial class ExpiredRecordCleaner(PreparedDatabase database, TimeProvider clock, ILogger<ExpiredRecordCleaner> logger)
    : BackgroundService
{
    // Short transactions, so that a backlog neither holds up writes nor outlasts the time-out. A key's answer may take 1 MiB.
    private const int KeysAtOnce = 100;
    private const int DigestRequestsAtOnce = 1000;

    private const string RemoveKeysSql = """
        DELETE FROM idempotency_records
        WHERE expires < @before AND key_hash IN (SELECT key_hash FROM idempotency_records WHERE expires < @before LIMIT @limit)
        """;

    private const string RemoveDigestRequestsSql = """
        DELETE FROM digest_requests
        WHERE (nonce, counter) IN (SELECT nonce, counter FROM digest_requests WHERE expires < @before LIMIT @limit)
        """;

    // An instance whose clock is behind still honours a nonce that has expired here.
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(10);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(1), clock);
        try
        {
            do
            {
                await CleanAsync(stoppingToken);
            }
            while (await timer.WaitForNextTickAsync(stoppingToken));
        }
        catch (Exception) when (stoppingToken.IsCancellationRequested)
        {
            // After a failed start the host would log this as a crash, and bury the reason.
        }
    }

    [LoggerMessage(LogLevel.Debug, "Removed the expired records of {Keys} idempotency keys and {DigestRequests} Digest requests.")]
    private static partial void LogRemoved(ILogger logger, int keys, int digestRequests);

    [LoggerMessage(LogLevel.Warning, "Expired records were not removed; the next try is in a minute. {Reason}")]
    private static partial void LogFailure(ILogger logger, string reason);

    private async Task CleanAsync(CancellationToken cancel)
    {
        try
        {
            var databaseTime = await database.ReadAsync(database.NowAsync, cancel);
            var keys = await RemoveAsync(RemoveKeysSql, databaseTime, KeysAtOnce, cancel);
            var nonceTime = (clock.GetUtcNow() - ClockSkew).ToUnixTimeMilliseconds();
            var digestRequests = await RemoveAsync(RemoveDigestRequestsSql, nonceTime, DigestRequestsAtOnce, cancel);
            LogRemoved(logger, keys, digestRequests);
        }
        catch (DbException e)
        {
            LogFailure(logger, e.Message);
        }
    }

    private async Task<int> RemoveAsync(string sql, long before, int atOnce, CancellationToken cancel)
    {
        var total = 0;
        int removed;
        do
        {
            removed = await database.WriteAsync(
                "expired records", session => session.ExecuteAsync(sql, ("before", before), ("limit", atOnce)), cancel);
            total += removed;
        }
        while (removed == atOnce);

        return total;
    }
}
