using System.Data;
using System.Data.Common;
using System.Net.Sockets;
using Npgsql;

namespace ObjectStore.Storage;

internal sealed class PostgresDatabase(PostgresSettings settings) : Database
{
    // Unlike FOR UPDATE, an advisory lock also covers a row or a table that does not exist yet.
    // CommitAsync relies on warnings, which a server or a role may be set to hold back.
    // A machine that dies closes no connection, so without the time-out its lock would last until TCP gave up, hours later.
    private const string BeginSql = """
        SET LOCAL client_min_messages = warning;
        SET LOCAL idle_in_transaction_session_timeout = '20s';
        SELECT pg_advisory_xact_lock(hashtextextended(@key, 0))
        """;

    private readonly NpgsqlDataSource _source = NpgsqlDataSource.Create(settings.Driver);
    private readonly WriteQueue _writes = new(settings.MaxWriters);

    public override string Engine => "PostgreSQL";

    public override string Location => settings.Location;

    // Ids sort by their bytes, as in SQLite, whatever the server's locale. jsonb would reorder members and refuse \u0000.
    public override IReadOnlyList<string> Migrations { get; } =
    [
        """CREATE TABLE objects (id text COLLATE "C" PRIMARY KEY, version text NOT NULL, data bytea NOT NULL)""",
        """
        CREATE TABLE digest_keys (number integer PRIMARY KEY, key_xml text NOT NULL);
        CREATE TABLE digest_requests (
            nonce text COLLATE "C", counter bigint, expires bigint NOT NULL, PRIMARY KEY (nonce, counter));
        CREATE INDEX digest_requests_expires ON digest_requests (expires);
        CREATE TABLE idempotency_records (
            key_hash text COLLATE "C" PRIMARY KEY, fingerprint text NOT NULL, lease_token text, lease_expires bigint,
            expires bigint NOT NULL, object_id text, object_version text, answer bytea);
        CREATE INDEX idempotency_records_expires ON idempotency_records (expires)
        """,
    ];

    protected override string FindTableSql => "SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = @name";

    protected override string NowSql => "SELECT CAST(extract(epoch FROM clock_timestamp()) * 1000 AS bigint)";

    public override async Task<DbConnection> OpenAsync(CancellationToken cancel) => await ConnectAsync(cancel);

    public override Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancel) =>
        WithDeadlineAsync(abandoned => base.ReadAsync(work, abandoned), cancel);

    public override Task<T> WriteAsync<T>(string key, Func<Session, Task<T>> work, CancellationToken cancel) =>
        WithDeadlineAsync(abandoned => _writes.RunAsync(key, () => TransactAsync(key, work, abandoned), abandoned), cancel);

    public override void Dispose()
    {
        _source.Dispose();
        _writes.Dispose();
    }

    // A commit that is cancelled while it waits for a synchronous standby succeeds, with a warning, on the primary alone.
    private static async Task CommitAsync(NpgsqlConnection connection, NpgsqlTransaction transaction, CancellationToken cancel)
    {
        string? warning = null;
        connection.Notice += (_, received) =>
        {
            if (received.Notice.InvariantSeverity == "WARNING")
            {
                warning = received.Notice.MessageText;
            }
        };

        await transaction.CommitAsync(cancel);
        if (warning is not null)
        {
            throw new StoreException($"The commit may not have reached the standby: {warning}.", transient: true);
        }
    }

    private static bool IsUnreachable(Exception failure) => failure switch
    {
        SocketException or TimeoutException => true,
        NpgsqlException { InnerException: AggregateException hosts } => hosts.InnerExceptions.All(IsUnreachable),
        _ => failure is NpgsqlException { IsTransient: true },
    };

    private async Task<NpgsqlConnection> ConnectAsync(CancellationToken cancel)
    {
        try
        {
            return await _source.OpenConnectionAsync(cancel);
        }
        catch (Exception e) when (e is not (PostgresException or OperationCanceledException))
        {
            // With several hosts, a failure that has no cause means that none of them is the primary, as during a failover.
            var noPrimary = settings.HasManyHosts && e is NpgsqlException { InnerException: null };
            var reason = e.InnerException is null ? e.Message : $"{e.Message.TrimEnd('.')}: {e.InnerException.Message}";
            throw new StoreException($"No connection can be made. {reason}", transient: noPrimary || IsUnreachable(e));
        }
    }

    private async Task<T> TransactAsync<T>(string key, Func<Session, Task<T>> work, CancellationToken cancel)
    {
        await using var connection = await ConnectAsync(cancel);

        // At this level each statement sees what the lock's last holder committed.
        await using var transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted, cancel);
        var session = new Session(connection, cancel);
        await session.ExecuteAsync(BeginSql, ("key", key));
        var result = await work(session);
        await CommitAsync(connection, transaction, cancel);
        return result;
    }

    // After its own time-out the driver asks the server to cancel, and waits for that too, which a frozen server never answers.
    // The caller does not wait with it: the operation is cancelled, and left to close its connection.
    private async Task<T> WithDeadlineAsync<T>(Func<CancellationToken, Task<T>> operation, CancellationToken cancel)
    {
        var abandon = new CancellationTokenSource();
        try
        {
            return await operation(abandon.Token).WaitAsync(settings.Deadline, cancel);
        }
        catch (TimeoutException)
        {
            throw new StoreException($"The server did not finish within {settings.Deadline.TotalSeconds} seconds.", transient: true);
        }
        finally
        {
            _ = abandon.CancelAsync();
        }
    }
}
