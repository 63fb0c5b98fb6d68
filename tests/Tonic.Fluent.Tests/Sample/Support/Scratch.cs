using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>A folder and an empty database for one test, both removed afterwards.</summary>
public sealed class Scratch : IDisposable
{
    private readonly Engine _engine;

    public Scratch(Engine engine = Engine.Sqlite)
    {
        _engine = engine;
        if (engine == Engine.Postgres)
        {
            OnServer($"CREATE DATABASE {Name}");
        }
    }

    public string Name { get; } = $"tonic_test_{Guid.NewGuid():N}";

    public string Folder { get; } = Directory.CreateTempSubdirectory("tonic-store-").FullName;

    public string File => Path.Combine(Folder, "objects.db");

    /// <summary>The setting that points the store at this database, with waits so long that a busy machine is no outage.</summary>
    public string Setting =>
        $"ConnectionStrings:{_engine}={ConnectionString};{(_engine == Engine.Sqlite ? "Default" : "Timeout=60;Command")} Timeout=60";

    /// <summary>The same, but giving up on a lock after a second.</summary>
    public string ImpatientSetting => $"{Setting};{(_engine == Engine.Sqlite ? "Default" : "Command")} Timeout=1";

    private string ConnectionString => _engine == Engine.Sqlite
        ? $"Data Source={File}"
        : new NpgsqlConnectionStringBuilder(OnPostgresAttribute.Server) { Database = Name }.ConnectionString;

    /// <summary>Runs SQL on the PostgreSQL server from outside the test's database.</summary>
    public static void OnServer(string sql)
    {
        using var connection = new NpgsqlConnection(OnPostgresAttribute.Server);
        connection.Open();
        Run(connection, sql);
    }

    public static object? Run(DbConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    public object? Run(string sql)
    {
        using var connection = Open();
        return Run(connection, sql);
    }

    /// <summary>Opens a connection of the test's own. Closing it ends any transaction that it began.</summary>
    public DbConnection Open()
    {
        var unpooled = $"{ConnectionString};Pooling=false";
        DbConnection connection = _engine == Engine.Sqlite ? new SqliteConnection(unpooled) : new NpgsqlConnection(unpooled);
        connection.Open();
        return connection;
    }

    public void Dispose()
    {
        if (_engine == Engine.Postgres)
        {
            OnServer($"DROP DATABASE {Name} WITH (FORCE)");
        }

        Directory.Delete(Folder, recursive: true);
    }
}
