using ObjectStore.Storage;
using Tonic.Fluent;

namespace ObjectStore.Logins;

/// <summary>Records Digest requests in the database, so that one that any instance has let in works at none again.</summary>
internal sealed class SharedReplayGuard(PreparedDatabase database) : IDigestReplayGuard
{
    private const string RecordSql = """
        INSERT INTO digest_requests (nonce, counter, expires) VALUES (@nonce, @counter, @expires) ON CONFLICT DO NOTHING
        """;

    public async ValueTask<bool> TryRecordAsync(string nonce, long counter, DateTimeOffset expires, CancellationToken cancellationToken)
    {
        var added = await database.WriteAsync(
            $"digest request {nonce} {counter}",
            session => session.ExecuteAsync(
                RecordSql, ("nonce", nonce), ("counter", counter), ("expires", expires.ToUnixTimeMilliseconds())),
            cancellationToken);
        return added == 1;
    }
}
