using System.Data.Common;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace ObjectStore.Storage;

internal sealed class SqliteDatabase : Database
{
    // SQLite has one writer at a time, and its driver waits for the lock by sleeping. Queueing here keeps the threads free.
    private readonly SemaphoreSlim _writer = new(1);
    private readonly string _connectionString;
    private readonly TimeSpan _timeout;

    public SqliteDatabase(string connectionString)
    {
        var settings = new SqliteConnectionStringBuilder { DefaultTimeout = TimeoutSeconds };
        ConnectionStrings.Apply(settings, ConnectionStrings.Split(connectionString));
        if (IsTemporary(settings))
        {
            throw new FormatException("It must name a file, as in \"Data Source=objects.db\".");
        }

        _connectionString = settings.ConnectionString;
        _timeout = settings.DefaultTimeout > 0 ? TimeSpan.FromSeconds(settings.DefaultTimeout) : Timeout.InfiniteTimeSpan;
        Location = Path.GetFullPath(settings.DataSource);
    }

    public override string Engine => "SQLite";

    public override string Location { get; }

    // The data comes last in the row, so that reading a version never follows its overflow pages.
    public override IReadOnlyList<string> Migrations { get; } =
    [
        "CREATE TABLE objects (id TEXT NOT NULL PRIMARY KEY, version TEXT NOT NULL, data BLOB NOT NULL)",
        """
        CREATE TABLE digest_keys (number INTEGER NOT NULL PRIMARY KEY, key_xml TEXT NOT NULL);
        CREATE TABLE digest_requests (
            nonce TEXT NOT NULL, counter INTEGER NOT NULL, expires INTEGER NOT NULL, PRIMARY KEY (nonce, counter)) WITHOUT ROWID;
        CREATE INDEX digest_requests_expires ON digest_requests (expires);
        CREATE TABLE idempotency_records (
            key_hash TEXT NOT NULL PRIMARY KEY, fingerprint TEXT NOT NULL, lease_token TEXT, lease_expires INTEGER,
            expires INTEGER NOT NULL, object_id TEXT, object_version TEXT, answer BLOB);
        CREATE INDEX idempotency_records_expires ON idempotency_records (expires)
        """,
    ];

    protected override string FindTableSql => "SELECT 1 FROM sqlite_schema WHERE type = 'table' AND name = @name";

    protected override string NowSql => "SELECT CAST(unixepoch('subsec') * 1000 AS INTEGER)";

    public override async Task<DbConnection> OpenAsync(CancellationToken cancel)
    {
        var connection = new SqliteConnection(_connectionString);
        await connection.OpenAsync(cancel);
        return connection;
    }

    public override async Task<T> WriteAsync<T>(string key, Func<Session, Task<T>> work, CancellationToken cancel)
    {
        if (!await _writer.WaitAsync(_timeout, cancel))
        {
            throw new StoreException("The writes ahead of this one did not finish in time.", transient: true);
        }

        try
        {
            await using var connection = await OpenAsync(cancel);
            var session = new Session(connection, cancel);
            await session.ExecuteAsync("PRAGMA synchronous = FULL");

            // The driver begins with BEGIN IMMEDIATE, which locks every key at once.
            await using var transaction = await connection.BeginTransactionAsync(cancel);
            var result = await work(session);
            await transaction.CommitAsync(cancel);
            return result;
        }
        finally
        {
            _writer.Release();
        }
    }

    // With a write-ahead log, readers do not wait for the writer.
    public override Task TuneAsync(CancellationToken cancel) =>
        ReadAsync(session => session.ExecuteAsync("PRAGMA journal_mode = WAL"), cancel);

    public override bool IsOutage(DbException failure) =>
        failure is SqliteException { SqliteErrorCode: SQLITE_BUSY or SQLITE_LOCKED or SQLITE_FULL or SQLITE_IOERR }
        || base.IsOutage(failure);

    // Closing the pooled connections folds the log back into the one file.
    public override void Dispose()
    {
        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
        _writer.Dispose();
    }

    private static bool IsTemporary(SqliteConnectionStringBuilder settings) =>
        settings.Mode == SqliteOpenMode.Memory
        || settings.DataSource is ""
        || settings.DataSource.Contains(":memory:", StringComparison.Ordinal)
        || settings.DataSource.Contains("mode=memory", StringComparison.Ordinal);
}
