using System.Data.Common;
using Microsoft.Data.Sqlite;
using ObjectStore.Storage;
using SQLitePCL;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>
/// Counts what a request makes the database do, which unlike time is the same on every machine: steps in SQLite, rows read in
/// PostgreSQL. It relies on requests that come one at a time all getting the same connection from the pool.
/// </summary>
public sealed class WorkMeter(StoreApp store)
{
    private long _steps;

    public async Task<long> Measure(string request)
    {
        var before = await Total();
        (await store.Send(request)).Is(200);
        return await Total() - before;
    }

    private static long RowsRead(DbConnection connection)
    {
        Scratch.Run(connection, "SELECT pg_stat_force_next_flush()");
        return (long)Scratch.Run(connection, "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_user_tables WHERE relname = 'objects'")!;
    }

    private async Task<long> Total()
    {
        await using var connection = await store.Services.GetRequiredService<Database>().OpenAsync(CancellationToken.None);
        if (connection is not SqliteConnection sqlite)
        {
            return RowsRead(connection);
        }

        raw.sqlite3_progress_handler(sqlite.Handle, 1, _ => CountStep(), null);
        return _steps;
    }

    // Anything but zero would interrupt the statement.
    private int CountStep()
    {
        _steps++;
        return 0;
    }
}
