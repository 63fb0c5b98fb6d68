using System.Data.Common;
using Tonic.Fluent;

namespace ObjectStore.Storage;

/// <summary>
/// Keeps idempotency keys in the database, where all instances see them. A process can die after it has made an object and before its
/// answer is stored, so the object is noted in the key's record by the transaction that makes it. That note outlasts the lease.
/// </summary>
/// <remarks>
/// Replaying an answer needs no word from a standby: it was stored only after the standby had confirmed the object and its note.
/// </remarks>
public sealed class IdempotencyKeys(PreparedDatabase database) : IIdempotencyStore
{
    private const string IsHeld = "key_hash = @key AND lease_token = @token";

    private const string ForgetSql = """
        DELETE FROM idempotency_records
        WHERE key_hash = @key AND (expires <= @now OR (lease_expires <= @now AND object_id IS NULL))
        """;

    // A record with an answer has no lease. One whose lease has run out has an object by now, so only the same request may take it over.
    private const string TakeSql = """
        INSERT INTO idempotency_records (key_hash, fingerprint, lease_token, lease_expires, expires)
        VALUES (@key, @fingerprint, @token, @now + @duration, @now + @retention)
        ON CONFLICT (key_hash) DO UPDATE
        SET lease_token = excluded.lease_token, lease_expires = excluded.lease_expires, expires = excluded.expires
        WHERE idempotency_records.lease_expires <= @now AND idempotency_records.fingerprint = excluded.fingerprint
        """;

    private const string ReadSql = "SELECT fingerprint, lease_token, answer FROM idempotency_records WHERE key_hash = @key";

    // It writes the row even if that has its note already, since only such a commit waits for a standby that may lack the object.
    private const string NoteSql = $"""
        UPDATE idempotency_records SET object_id = coalesce(object_id, @id), object_version = coalesce(object_version, @version)
        WHERE {IsHeld} RETURNING object_id, object_version
        """;

    private const string RenewSql = $"UPDATE idempotency_records SET lease_expires = @now + @duration WHERE {IsHeld}";

    private const string CompleteSql = $"""
        UPDATE idempotency_records SET answer = @answer, expires = @now + @retention, lease_token = NULL, lease_expires = NULL
        WHERE {IsHeld}
        """;

    // A write may have happened despite its 503, so the record stays and only its lease ends.
    private const string ReleaseSql = $"UPDATE idempotency_records SET lease_token = NULL, lease_expires = 0 WHERE {IsHeld}";

    /// <summary>The lease of the request in this scope; null if it has sent no key.</summary>
    public IdempotencyLease? Lease { get; private set; }

    /// <summary>What every write to the lease's record locks. No id holds a space, so no object shares it.</summary>
    public static string LockOf(IdempotencyLease lease) => $"idempotency key {lease.Key}";

    /// <summary>Notes that the key has made this object, unless it has made one before.</summary>
    /// <returns>The key's one object, or null if the lease has passed to another request.</returns>
    public static async Task<ObjectVersion?> NoteAsync(Session session, IdempotencyLease lease, ObjectVersion made)
    {
        var noted = await session.QueryAsync(
            NoteSql, row => new ObjectVersion(row.GetString(0), row.GetString(1)),
            ("key", lease.Key), ("token", lease.Token), ("id", made.Id), ("version", made.Version));
        return noted.SingleOrDefault();
    }

    public async ValueTask<IdempotencyRecord> ReserveAsync(IdempotencyLease lease, CancellationToken cancellationToken)
    {
        Lease = lease;
        return await database.WriteAsync(LockOf(lease), async session =>
        {
            var values = await ValuesAsync(session, lease);
            await session.ExecuteAsync(ForgetSql, values);
            await session.ExecuteAsync(TakeSql, values);
            var records = await session.QueryAsync(ReadSql, Read, values);
            return records.Single();
        }, cancellationToken);
    }

    public async ValueTask<bool> RenewAsync(IdempotencyLease lease, CancellationToken cancellationToken) =>
        await UpdateAsync(RenewSql, lease, [], cancellationToken);

    public async ValueTask<bool> CompleteAsync(IdempotencyLease lease, byte[] answer, CancellationToken cancellationToken) =>
        await UpdateAsync(CompleteSql, lease, [("answer", answer)], cancellationToken);

    public async ValueTask ReleaseAsync(IdempotencyLease lease, CancellationToken cancellationToken) =>
        await UpdateAsync(ReleaseSql, lease, [], cancellationToken);

    private static IdempotencyRecord Read(DbDataReader row) => new(row.GetString(0), row.GetValue(1) as string, row.GetValue(2) as byte[]);

    private Task<bool> UpdateAsync(string sql, IdempotencyLease lease, (string, object)[] more, CancellationToken cancel) =>
        database.WriteAsync(
            LockOf(lease), async session => await session.ExecuteAsync(sql, [.. await ValuesAsync(session, lease), .. more]) == 1, cancel);

    private async Task<(string, object)[]> ValuesAsync(Session session, IdempotencyLease lease) =>
    [
        ("key", lease.Key),
        ("fingerprint", lease.Fingerprint),
        ("token", lease.Token),
        ("duration", (long)lease.Duration.TotalMilliseconds),
        ("retention", (long)lease.Retention.TotalMilliseconds),
        ("now", await database.NowAsync(session)),
    ];
}
