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
            await database.WriteAsync(LockKey, MigrateAsync, cancel);
            await database.TuneAsync(cancel);
            _ready = true;
        }
    }

    /// <summary>Gives the database's schema version, 0 for none, and throws if it is newer than this release.</summary>
    public async Task<int> CheckAsync(Session session)
    {
        var rows = await session.QueryAsync("SELECT version FROM schema_version", row => row.GetInt32(0));
        var found = rows.DefaultIfEmpty().Max();
        if (found > database.Migrations.Count)
        {
            throw new StoreException(
                $"The database has schema version {found}, but this release knows only up to {database.Migrations.Count}. " +
                "It was left untouched: open it with a newer release.");
        }

        return found;
    }

    // A schema that is up to date is only read, so that a role that may not create tables can use it.
    private async Task<int> MigrateAsync(Session session)
    {
        var version = await database.HasTableAsync(session, "schema_version") ? await CheckAsync(session) : 0;
        try
        {
            foreach (var step in database.Migrations.Skip(version))
            {
                version++;
                await session.ExecuteAsync("CREATE TABLE IF NOT EXISTS schema_version (version integer NOT NULL)");
                await session.ExecuteAsync(step);
                await session.ExecuteAsync("DELETE FROM schema_version");
                await session.ExecuteAsync("INSERT INTO schema_version VALUES (@version)", ("version", version));
            }
        }
        catch (DbException e) when (!database.IsOutage(e))
        {
            throw new StoreException(
                $"The schema cannot be brought to version {version}, which takes one start as the owner of its tables. {e.Message}");
        }

        return version;
    }
}
