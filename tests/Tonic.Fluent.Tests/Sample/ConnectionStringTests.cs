using System.Data.Common;
using ObjectStore.Storage;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>These only read the settings: nothing connects. Every password holds "hush".</summary>
public class ConnectionStringTests
{
    [Theory]
    [InlineData("postgres://ann:hush@localhost/shop", "localhost:5432/shop")]
    [InlineData(" POSTGRESQL://ann:hush@localhost:6432\n", "localhost:6432/ann")]
    [InlineData("postgres://ann:hush@hush:#;=@localhost/my%20shop", "localhost:5432/my shop")]
    [InlineData("postgres://ann:hush@[::1]:6432,localhost/shop?target_session_attrs=read-write", "[::1]:6432,localhost:5432/shop")]
    [InlineData("postgres://localhost?user=ann&password=hush%40&dbname=shop&port=6432", "localhost:6432/shop")]
    [InlineData("postgres:///shop?host=/tmp/sockets", "/tmp/sockets/shop")]
    [InlineData("postgres://localhost/shop?sslmode=verify-full&channel_binding=require&gssencmode=disable", "localhost:5432/shop")]
    [InlineData("postgres://localhost/shop?sslcert=a&sslkey=b&sslpassword=hush&sslrootcert=c&options=-c%20a=b", "localhost:5432/shop")]
    [InlineData("postgres://localhost/shop?maximum_pool_size=3&sslnegotiation=postgres&passfile=a", "localhost:5432/shop")]
    [InlineData("Host=localhost;Username=ann;Password='hush;pwd=x://a@b'", "localhost:5432/ann")]
    [InlineData("Server=::1;User Id=ann@shop;PWD=hush;DB=shop;", "[::1]:5432/shop")]
    [InlineData("Host=my_host;Database=shop;Target Session Attributes=primary", "my_host:5432/shop")]
    public void A_PostgreSQL_database_is_named_without_its_password(string text, string location)
    {
        using var database = From("Postgres", text);

        Assert.Equal(location, database.Location);
    }

    [Theory]
    [InlineData("Postgres", "postgres://ann:hush/hush@localhost/shop", "Percent-encode")]
    [InlineData("Postgres", "postgres://ann:hush?hush@localhost/shop", "Percent-encode")]
    [InlineData("Postgres", "postgres://localhost/shop?password=hush@hush", "Percent-encode")]
    [InlineData("Postgres", "postgres://localhost/shop?password=hush&hush", "name=value")]
    [InlineData("Postgres", "postgres://localhost/shop&password=hush", "Database seems to hold a password")]
    [InlineData("Postgres", "postgres://ann:hush/shop", "Each host must be")]
    [InlineData("Postgres", "postgres://ann:hush@localhost/shop?sslmode=always", "SSL Mode is not valid")]
    [InlineData("Postgres", "mysql://ann:hush@localhost/shop?a=b", "setting number 1")]
    [InlineData("Postgres", "ann:hush@localhost/shop", "Name=value;Name=value")]
    [InlineData("Postgres", "host=localhost user=ann password=hush", "host seems to hold a password")]
    [InlineData("Postgres", "Host=localhost;Username=ann,Password=hush", "username seems to hold a password")]
    [InlineData("Postgres", "Host=postgres://ann:hush@localhost", "host seems to hold a password")]
    [InlineData("Postgres", "Host=ann:hush@localhost", "Each host must be")]
    [InlineData("Postgres", "Host=localhost;Password=hush;hush=hush", "setting number 3")]
    [InlineData("Postgres", "Host=localhost;Port=99999999999", "port is not valid")]
    [InlineData("Postgres", "Host=localhost:99999", "Each host must be")]
    [InlineData("Postgres", "Host=localhost,", "Each host must be")]
    [InlineData("Postgres", "Host=localhost;Timeout=-1", "timeout is not valid")]
    [InlineData("Postgres", "Host=localhost;Minimum Pool Size=20", "20")]
    [InlineData("Postgres", "Host=localhost;Maximum Pool Size=0", "at least 1")]
    [InlineData("Postgres", "Username=ann;Password=hush", "It must name a host")]
    [InlineData("Sqlite", "postgres://ann:hush@localhost/shop?sslmode=require", "setting number 1")]
    [InlineData("Sqlite", "Data Source=postgres://ann:hush@localhost/shop", "data source seems to hold a password")]
    [InlineData("Sqlite", "Data Source=a.db;Default Timeout=99999999999", "default timeout is not valid")]
    [InlineData("Sqlite", "Data Source=file::memory:", "It must name a file")]
    [InlineData("Sqlite", "Data Source=file:a?mode=memory", "It must name a file")]
    [InlineData("Sqlite", "Data Source=a.db;Mode=sometimes", "mode is not valid")]
    public void A_mistake_is_named_without_a_password(string engine, string text, string reason)
    {
        var error = Assert.ThrowsAny<DbException>(() => From(engine, text));

        Assert.StartsWith($"ConnectionStrings:{engine} cannot be used. ", error.Message, StringComparison.Ordinal);
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hush", error.ToString(), StringComparison.Ordinal);
    }

    private static Database From(string engine, string text) =>
        Database.From(new ConfigurationBuilder().AddInMemoryCollection([new($"ConnectionStrings:{engine}", text)]).Build());
}
