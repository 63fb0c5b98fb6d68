using System.Data;
using System.Data.Common;
using System.Net.Sockets;
using Npgsql;

namespace ObjectStore.Storage;

internal sealed class PostgresDatabase : Database
{
    private readonly NpgsqlDataSource _source;

    public PostgresDatabase(string connectionString)
    {
        // With Npgsql's own pool size, one busy instance could take every connection that a default server allows.
        var settings = new NpgsqlConnectionStringBuilder(
            $"Timeout={TimeoutSeconds};Command Timeout={TimeoutSeconds};Maximum Pool Size=10;{connectionString}");
        _source = NpgsqlDataSource.Create(settings);
        Location = $"{settings.Host}:{settings.Port}/{settings.Database ?? settings.Username}";
    }

    public override string Engine => "PostgreSQL";

    public override string Location { get; }

    // Ids sort by their bytes, as in SQLite, whatever the server's locale. jsonb would reorder members and refuse \u0000.
    public override IReadOnlyList<string> Migrations { get; } =
    [
        """CREATE TABLE objects (id text COLLATE "C" PRIMARY KEY, version text NOT NULL, data bytea NOT NULL)""",
    ];

    public override async Task<DbConnection> OpenAsync(CancellationToken cancel)
    {
        try
        {
            return await _source.OpenConnectionAsync(cancel);
        }
        catch (Exception e) when (e is SocketException or TimeoutException)
        {
            throw new StoreException($"The server cannot be reached. {e.Message}", transient: true);
        }
    }

    public override async Task<T> WriteAsync<T>(string key, Func<DbConnection, Task<T>> work, CancellationToken cancel)
    {
        await using var connection = await OpenAsync(cancel);

        // At this level each statement sees what the lock's last holder committed.
        await using var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancel);

        // Unlike FOR UPDATE, an advisory lock also covers a row or a table that does not exist yet.
        await connection.ExecuteAsync("SELECT pg_advisory_xact_lock(hashtextextended(@key, 0))", cancel, ("key", key));
        var result = await work(connection);
        await transaction.CommitAsync(cancel);
        return result;
    }

    public override void Dispose() => _source.Dispose();
}
