using System.Data.Common;
using Tonic.Fluent;

namespace ObjectStore.Storage;

public sealed record StoredObject(string Id, string Version, Document Data);

public sealed record ObjectVersion(string Id, string Version);

public enum Outcome { Created, Replaced, Deleted, Missing, Refused }

/// <summary>JSON objects by id. A database that cannot do its part shows as a <see cref="DbException"/>.</summary>
public sealed class Store(PreparedDatabase database, Schema schema)
{
    /// <summary>A page ends with the object that takes it to this size, so that no limit can make it large.</summary>
    private const int PageBytes = 4 << 20;

    // The sizes come from the rows' headers. Only the data that fits is read; the rows after it get null.
    private const string PageSql = """
        SELECT id, version, CASE WHEN place <= @limit AND ahead < @bytes THEN (SELECT data FROM objects WHERE id = page.id) END
        FROM (SELECT id, version, row_number() OVER (ORDER BY id) AS place, sum(size) OVER (ORDER BY id) - size AS ahead
              FROM (SELECT id, version, length(data) AS size FROM objects WHERE id > @after ORDER BY id LIMIT @limit + 1) AS sizes) AS page
        ORDER BY id
        """;

    private const string PutSql = """
        INSERT INTO objects (id, version, data) VALUES (@id, @version, @data)
        ON CONFLICT (id) DO UPDATE SET version = excluded.version, data = excluded.data
        """;

    public Task<int> SchemaVersionAsync(CancellationToken cancel) => database.ReadAsync(schema.CheckAsync, cancel);

    /// <summary>Gives an object's version without reading its data, or null if there is no such object.</summary>
    public Task<string?> VersionAsync(string id, CancellationToken cancel) =>
        database.ReadAsync(session => VersionAsync(session, id), cancel);

    public Task<StoredObject?> FindAsync(string id, CancellationToken cancel) =>
        database.ReadAsync(session => FindAsync(session, id), cancel);

    /// <summary>Gives the objects whose ids follow <paramref name="after"/>, in order, and tells whether more follow them.</summary>
    public async Task<(List<StoredObject> Objects, bool More)> ListAsync(string after, int limit, CancellationToken cancel)
    {
        var rows = await database.ReadAsync(
            session => session.QueryAsync(PageSql, ReadIfOnPage, ("after", after), ("limit", limit), ("bytes", PageBytes)), cancel);
        return ([.. rows.OfType<StoredObject>()], rows.Contains(null));
    }

    /// <summary>Stores an object under a new id, unless the key of <paramref name="lease"/> has made one before.</summary>
    /// <returns>The object that was made, now or before; null if the lease has passed to another request.</returns>
    public Task<ObjectVersion?> CreateAsync(string id, Document data, IdempotencyLease? lease, CancellationToken cancel) =>
        database.WriteAsync(lease is null ? id : IdempotencyKeys.LockOf(lease), async session =>
        {
            var fresh = new ObjectVersion(id, NewVersion());
            var made = lease is null ? fresh : await IdempotencyKeys.NoteAsync(session, lease, fresh);
            if (made == fresh)
            {
                await SaveAsync(session, fresh, data.Utf8);
            }

            return made;
        }, cancel);

    /// <summary>Writes an object if <paramref name="allowed"/> agrees to the version that it has, null for none, at that moment.</summary>
    public Task<(Outcome Outcome, string? Version)> PutAsync(
        string id, Document data, Func<string?, bool> allowed, CancellationToken cancel) =>
        database.WriteAsync<(Outcome, string?)>(id, async session =>
        {
            var current = await VersionAsync(session, id);
            if (!allowed(current))
            {
                return (Outcome.Refused, current);
            }

            var version = await SaveAsync(session, id, data.Utf8);
            return (current is null ? Outcome.Created : Outcome.Replaced, version);
        }, cancel);

    /// <summary>
    /// Replaces an object with what <paramref name="change"/> makes of it, if <paramref name="allowed"/> agrees to its version.
    /// No other write comes between reading and replacing it.
    /// </summary>
    public Task<(Outcome Outcome, StoredObject? Changed)> ChangeAsync(
        string id, Func<Document, Document> change, Func<string?, bool> allowed, CancellationToken cancel) =>
        database.WriteAsync<(Outcome, StoredObject?)>(id, async session =>
        {
            var current = await FindAsync(session, id);
            if (current is null)
            {
                return (Outcome.Missing, null);
            }

            if (!allowed(current.Version))
            {
                return (Outcome.Refused, null);
            }

            var data = change(current.Data);
            var version = await SaveAsync(session, id, data.Utf8);
            return (Outcome.Replaced, new StoredObject(id, version, data));
        }, cancel);

    /// <summary>Deletes an object if <paramref name="allowed"/> agrees to the version that it has at that moment.</summary>
    public Task<Outcome> DeleteAsync(string id, Func<string?, bool> allowed, CancellationToken cancel) =>
        database.WriteAsync(id, async session =>
        {
            var current = await VersionAsync(session, id);
            if (current is null)
            {
                // This may repeat a delete that got 503 because the standby lacks it, and the client will take 404 to mean done.
                // Only a commit that changes a row waits for the standby, so there must be one to delete.
                await SaveAsync(session, id, []);
            }
            else if (!allowed(current))
            {
                return Outcome.Refused;
            }

            await session.ExecuteAsync("DELETE FROM objects WHERE id = @id", ("id", id));
            return current is null ? Outcome.Missing : Outcome.Deleted;
        }, cancel);

    private static StoredObject Read(DbDataReader row) => new(row.GetString(0), row.GetString(1), new((byte[])row.GetValue(2)));

    private static StoredObject? ReadIfOnPage(DbDataReader row) => row.IsDBNull(2) ? null : Read(row);

    private static async Task<StoredObject?> FindAsync(Session session, string id)
    {
        var rows = await session.QueryAsync("SELECT id, version, data FROM objects WHERE id = @id", Read, ("id", id));
        return rows.SingleOrDefault();
    }

    private static async Task<string?> VersionAsync(Session session, string id)
    {
        var rows = await session.QueryAsync("SELECT version FROM objects WHERE id = @id", row => row.GetString(0), ("id", id));
        return rows.SingleOrDefault();
    }

    // A counter would repeat itself after a backup is restored; a random version never comes back.
    private static string NewVersion() => Guid.NewGuid().ToString("N");

    private static async Task<string> SaveAsync(Session session, string id, byte[] data)
    {
        var saved = new ObjectVersion(id, NewVersion());
        await SaveAsync(session, saved, data);
        return saved.Version;
    }

    private static Task<int> SaveAsync(Session session, ObjectVersion saved, byte[] data) =>
        session.ExecuteAsync(PutSql, ("id", saved.Id), ("version", saved.Version), ("data", data));
}
