using System.Net;
using Npgsql;

namespace ObjectStore.Storage;

/// <summary>A PostgreSQL connection string or URL, checked, and with the store's defaults.</summary>
internal sealed class PostgresSettings
{
    public PostgresSettings(string text)
    {
        ConnectionStrings.Apply(Driver, PostgresUrl.IsUrl(text) ? PostgresUrl.Split(text) : ConnectionStrings.Split(text));
        if (string.IsNullOrWhiteSpace(Driver.Host))
        {
            throw new FormatException("It must name a host, as in \"Host=localhost\".");
        }

        if (Driver.Pooling && Driver.MaxPoolSize == 0)
        {
            throw new FormatException("Maximum Pool Size must be at least 1.");
        }

        var hosts = Driver.Host.Split(',', StringSplitOptions.TrimEntries);
        Location = $"{string.Join(',', hosts.Select(WithPort))}/{Driver.Database ?? Driver.Username}";

        // Left to itself the driver takes the first host that answers, even a standby. With one host it refuses to be told.
        HasManyHosts = hosts.Length > 1;
        Driver.TargetSessionAttributes = HasManyHosts ? Driver.TargetSessionAttributes ?? "primary" : null;
    }

    public NpgsqlConnectionStringBuilder Driver { get; } = new()
    {
        Timeout = Database.TimeoutSeconds,
        CommandTimeout = Database.TimeoutSeconds,

        // With Npgsql's own pool size, one busy instance could take every connection that a default server allows.
        MaxPoolSize = 10,
    };

    public string Location { get; }

    public bool HasManyHosts { get; }

    /// <summary>The time for a whole read or write: a second past the driver's limits, so that its more exact errors come first.</summary>
    public TimeSpan Deadline => Driver.Timeout == 0 || Driver.CommandTimeout == 0
        ? Timeout.InfiniteTimeSpan
        : TimeSpan.FromSeconds(Math.Max(Driver.Timeout, Driver.CommandTimeout) + 1.0);

    /// <summary>How many connections writes may hold. The rest are kept for reads, which do not wait for locks.</summary>
    public int MaxWriters => Math.Max(1, Driver.MaxPoolSize - 2);

    private string WithPort(string host)
    {
        var isSocket = Path.IsPathRooted(host) || host.StartsWith('@');
        if (isSocket)
        {
            return host;
        }

        if (Uri.TryCreate($"tcp://{host}", UriKind.Absolute, out var address)
            && address is { UserInfo: "", PathAndQuery: "/", Host: not "" })
        {
            return address.Port < 0 ? $"{host}:{Driver.Port}" : host;
        }

        if (IPAddress.TryParse(host, out _))
        {
            return $"[{host}]:{Driver.Port}";
        }

        throw new FormatException("Each host must be a name or an address, with or without a port, or the folder of a socket.");
    }
}
