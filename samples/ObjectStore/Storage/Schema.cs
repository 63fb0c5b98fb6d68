using System.Data.Common;

namespace ObjectStore.Storage;

/// <summary>Brings the database up to this release's schema, and keeps this release away from a later one's.</summary>
public sealed class Schema(Database database)
{
    // No id holds a space, so no object shares this lock.
    private const string LockKey = "object store schema";

    private volatile bool _ready;

    /// <summary>Does nothing once it has succeeded. Any number of requests and instances may call it at once.</summary>
    public async Task PrepareAsync(CancellationToken cancel)
    {
        if (!_ready)
        {
            await database.WriteAsync(LockKey, connection => MigrateAsync(connection, cancel), cancel);
            await database.TuneAsync(cancel);
            _ready = true;
        }
    }

    /// <summary>Gives the database's schema version, 0 for none, and throws if it is newer than this release.</summary>
    public async Task<int> CheckAsync(DbConnection connection, CancellationToken cancel)
    {
        var rows = await connection.QueryAsync("SELECT version FROM schema_version", row => row.GetInt32(0), cancel);
        var (found, known) = (rows.DefaultIfEmpty().Max(), database.Migrations.Count);
        return found <= known
            ? found
            : throw new StoreException(
                $"The database has schema version {found}, but this release knows only up to {known}. " +
                "It was left untouched: open it with a newer release.");
    }

    private async Task<int> MigrateAsync(DbConnection connection, CancellationToken cancel)
    {
        await connection.ExecuteAsync("CREATE TABLE IF NOT EXISTS schema_version (version integer NOT NULL)", cancel);
        var version = await CheckAsync(connection, cancel);
        foreach (var step in database.Migrations.Skip(version))
        {
            await connection.ExecuteAsync(step, cancel);
            await connection.ExecuteAsync(
                "DELETE FROM schema_version; INSERT INTO schema_version VALUES (@version)", cancel, ("version", ++version));
        }

        return version;
    }
}
