using Npgsql;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>A test that starts a <see cref="PostgresServer"/>, and reports itself skipped where that cannot be done.</summary>
public sealed class PostgresServerFactAttribute : FactAttribute
{
    public PostgresServerFactAttribute() => Skip = PostgresServer.Bin is null ? "PostgreSQL's server is not installed." : null;
}

/// <summary>A PostgreSQL server of the test's own, on loopback, to stop, freeze or promote.</summary>
public sealed class PostgresServer : IAsyncDisposable
{
    /// <summary>Holds characters that have a meaning in a URL or a connection string.</summary>
    public const string Password = "hush@a/b;c=d?e#f%+";

    private readonly string _folder = Path.Combine("/tmp", $"tonic-postgres-{Guid.NewGuid():N}");
    private string _options = "";

    private PostgresServer()
    {
    }

    /// <summary>The folder of the server's programs, which Debian keeps off PATH.</summary>
    public static string? Bin { get; } = FindBin();

    public int Port { get; private set; }

    public string Host => $"127.0.0.1:{Port}";

    /// <summary>A connection string for the superuser, without its host.</summary>
    public static string Login => $"Username=tonic;Password='{Password}';Database=postgres";

    public string ConnectionString => $"Host={Host};{Login};Timeout=60;Command Timeout=60";

    /// <summary>Creates and starts a server, with options such as <c>-c name=value</c>.</summary>
    public static Task<PostgresServer> Create(string options = "") => Create(options, async server =>
    {
        await File.WriteAllTextAsync(Path.Combine(server._folder, "password"), Password);
        await server.Tool(
            "initdb", "-D", "data", "-U", "tonic", "--pwfile=password", "--auth=scram-sha-256", "-E", "UTF8", "--no-locale", "--no-sync");
    });

    public Task<PostgresServer> CreateStandby() => Create("", standby => standby.Tool(
        "pg_basebackup", "-D", "data", "--write-recovery-conf", "--checkpoint=fast", "--no-sync",
        "-d", $"host=127.0.0.1 port={Port} user=tonic password={Password}"));

    public Task Start() => Start(Port);

    public Task Stop() => Tool("pg_ctl", "stop", "-D", "data", "-t", "120", "--mode=immediate");

    public Task Promote() => Tool("pg_ctl", "promote", "-D", "data", "-t", "120");

    /// <summary>Sends a signal, such as STOP or CONT, to one of this server's processes.</summary>
    public Task Signal(string signal, int process) => Programs.Run(_folder, "sh", "-c", $"kill -{signal} {process}");

    /// <summary>Does what a command's time-out does to commits that wait for a standby, but only once they do wait.</summary>
    public Task CancelWaitsForStandby(Task until) => Programs.WaitUntil(() =>
    {
        Run("SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'");
        return until.IsCompleted;
    });

    public object? Run(string sql)
    {
        using var connection = new NpgsqlConnection($"{ConnectionString};Pooling=false");
        connection.Open();
        return Scratch.Run(connection, sql);
    }

    public async ValueTask DisposeAsync()
    {
        if (File.Exists(Path.Combine(_folder, "data", "postmaster.pid")))
        {
            await Stop();
        }

        Directory.Delete(_folder, recursive: true);
    }

    private static async Task<PostgresServer> Create(string options, Func<PostgresServer, Task> makeData)
    {
        var server = new PostgresServer { _options = options };
        await Programs.Run("/tmp", AsOwner("mkdir", "-m", "700", server._folder));
        try
        {
            await makeData(server);
            server.Port = await Programs.StartOnFreePort(server.Start);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    // PostgreSQL will not run as root.
    private static string[] AsOwner(params string[] command) =>
        Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups", .. command] : command;

    private static string? FindBin()
    {
        const string Debian = "/usr/lib/postgresql";
        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        string[] versions = Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : [];
        var installed = versions.Order().Select(version => Path.Combine(version, "bin", "initdb")).LastOrDefault(File.Exists);
        return Path.GetDirectoryName(installed ?? ProgramFactAttribute.Find("initdb"));
    }

    private Task Start(int port) => Tool(
        "pg_ctl", "start", "-D", "data", "-t", "120", "--log=log", "-o", $"-h 127.0.0.1 -p {port} -k '' -c fsync=off {_options}");

    private Task Tool(string name, params string[] arguments) => Programs.Run(_folder, AsOwner([Path.Combine(Bin!, name), .. arguments]));
}
