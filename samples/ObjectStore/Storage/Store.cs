using System.Data.Common;

namespace ObjectStore.Storage;

public sealed record StoredObject(string Id, string Version, Document Data);

public enum Outcome { Created, Replaced, Deleted, Missing, Refused }

/// <summary>JSON objects by id. A database that cannot do its part shows as a <see cref="DbException"/>.</summary>
public sealed class Store(Database database, Schema schema)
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

    public async Task<int> SchemaVersionAsync(CancellationToken cancel)
    {
        await using var connection = await OpenAsync(cancel);
        return await schema.CheckAsync(connection, cancel);
    }

    /// <summary>Gives an object's version without reading its data, or null if there is no such object.</summary>
    public async Task<string?> VersionAsync(string id, CancellationToken cancel)
    {
        await using var connection = await OpenAsync(cancel);
        return await VersionAsync(connection, id, cancel);
    }

    public async Task<StoredObject?> FindAsync(string id, CancellationToken cancel)
    {
        await using var connection = await OpenAsync(cancel);
        var rows = await connection.QueryAsync("SELECT id, version, data FROM objects WHERE id = @id", Read, cancel, ("id", id));
        return rows.SingleOrDefault();
    }

    /// <summary>Gives the objects whose ids follow <paramref name="after"/>, in order, and tells whether more follow them.</summary>
    public async Task<(List<StoredObject> Objects, bool More)> ListAsync(string after, int limit, CancellationToken cancel)
    {
        await using var connection = await OpenAsync(cancel);
        var rows = await connection.QueryAsync(
            PageSql, row => row.IsDBNull(2) ? null : Read(row), cancel, ("after", after), ("limit", limit), ("bytes", PageBytes));
        return ([.. rows.OfType<StoredObject>()], rows.Contains(null));
    }

    /// <summary>Writes an object if <paramref name="allowed"/> agrees to the version that it has, null for none, at that moment.</summary>
    public Task<(Outcome Outcome, string? Version)> PutAsync(
        string id, Document data, Func<string?, bool> allowed, CancellationToken cancel) =>
        WriteAsync<(Outcome, string?)>(id, async (connection, current) =>
        {
            if (!allowed(current))
            {
                return (Outcome.Refused, current);
            }

            // A counter would repeat itself after a backup is restored; a random version never comes back.
            var version = Guid.NewGuid().ToString("N");
            await connection.ExecuteAsync(PutSql, cancel, ("id", id), ("version", version), ("data", data.Utf8));
            return (current is null ? Outcome.Created : Outcome.Replaced, version);
        }, cancel);

    /// <summary>Deletes an object if <paramref name="allowed"/> agrees to the version that it has at that moment.</summary>
    public Task<Outcome> DeleteAsync(string id, Func<string?, bool> allowed, CancellationToken cancel) =>
        WriteAsync(id, async (connection, current) =>
        {
            if (current is null || !allowed(current))
            {
                return current is null ? Outcome.Missing : Outcome.Refused;
            }

            await connection.ExecuteAsync("DELETE FROM objects WHERE id = @id", cancel, ("id", id));
            return Outcome.Deleted;
        }, cancel);

    private static StoredObject Read(DbDataReader row) => new(row.GetString(0), row.GetString(1), new((byte[])row.GetValue(2)));

    private static async Task<string?> VersionAsync(DbConnection connection, string id, CancellationToken cancel)
    {
        var rows = await connection.QueryAsync("SELECT version FROM objects WHERE id = @id", row => row.GetString(0), cancel, ("id", id));
        return rows.SingleOrDefault();
    }

    private async Task<DbConnection> OpenAsync(CancellationToken cancel)
    {
        await schema.PrepareAsync(cancel);
        return await database.OpenAsync(cancel);
    }

    private async Task<T> WriteAsync<T>(string id, Func<DbConnection, string?, Task<T>> change, CancellationToken cancel)
    {
        await schema.PrepareAsync(cancel);
        return await database.WriteAsync(id, async connection =>
        {
            // A newer instance may have migrated the database since this one started.
            await schema.CheckAsync(connection, cancel);
            return await change(connection, await VersionAsync(connection, id, cancel));
        }, cancel);
    }
}
