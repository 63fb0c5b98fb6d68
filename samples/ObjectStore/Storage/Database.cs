using System.Data.Common;

namespace ObjectStore.Storage;

/// <summary>All that differs between SQLite and PostgreSQL. <see cref="Store"/> runs the same SQL on both.</summary>
public abstract class Database : IDisposable
{
    /// <summary>How long a request waits for the database, unless the connection string says otherwise.</summary>
    public const int TimeoutSeconds = 5;

    public abstract string Engine { get; }

    /// <summary>Where the data is, for the operator's eyes. It holds no password.</summary>
    public abstract string Location { get; }

    /// <summary>The SQL that leads to each schema version from the one before. Add to the end; never edit a released step.</summary>
    public abstract IReadOnlyList<string> Migrations { get; }

    /// <summary>A query that gives a row if the table <c>@name</c> exists.</summary>
    protected abstract string FindTableSql { get; }

    /// <summary>A query that gives the time in milliseconds since 1970.</summary>
    protected abstract string NowSql { get; }

    public static Database From(IConfiguration configuration)
    {
        var postgres = configuration.GetConnectionString("Postgres");
        var usePostgres = !string.IsNullOrWhiteSpace(postgres);
        try
        {
            return usePostgres
                ? new PostgresDatabase(new PostgresSettings(postgres!))
                : new SqliteDatabase(configuration.GetConnectionString("Sqlite") ?? "Data Source=objects.db");
        }
        catch (Exception e)
        {
            throw new StoreException($"ConnectionStrings:{(usePostgres ? "Postgres" : "Sqlite")} cannot be used. {e.Message}");
        }
    }

    public abstract Task<DbConnection> OpenAsync(CancellationToken cancel);

    /// <summary>Runs <paramref name="work"/> on a connection, outside any transaction.</summary>
    public virtual async Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancel)
    {
        await using var connection = await OpenAsync(cancel);
        return await work(new Session(connection, cancel));
    }

    /// <summary>
    /// Runs <paramref name="work"/> in a transaction that no other with the same key overlaps, in any process,
    /// and returns once that is on disk, and on any synchronous standby.
    /// </summary>
    public abstract Task<T> WriteAsync<T>(string key, Func<Session, Task<T>> work, CancellationToken cancel);

    public async Task<bool> HasTableAsync(Session session, string name)
    {
        var rows = await session.QueryAsync(FindTableSql, _ => true, ("name", name));
        return rows.Count > 0;
    }

    /// <summary>The time in milliseconds since 1970, by the one clock that all instances share.</summary>
    public async Task<long> NowAsync(Session session)
    {
        var rows = await session.QueryAsync(NowSql, row => row.GetInt64(0));
        return rows.Single();
    }

    /// <summary>Applies lasting settings, once the schema is known to be one that this release may touch.</summary>
    public virtual Task TuneAsync(CancellationToken cancel) => Task.CompletedTask;

    /// <summary>Tells an outage, which is worth waiting out, from a mistake in the settings.</summary>
    public virtual bool IsOutage(DbException failure) => failure.IsTransient;

    public abstract void Dispose();
}
