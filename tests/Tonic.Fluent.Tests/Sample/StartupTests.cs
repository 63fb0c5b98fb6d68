namespace Tonic.Fluent.Tests.Sample;

public class StartupTests
{
    [Theory]
    [InlineData("--urls=http://0.0.0.0:0")]
    [InlineData("--urls=http://store.example:0")] // Kestrel takes any name but localhost to mean every address.
    [InlineData("ASPNETCORE_URLS=http://127.0.0.1:0;http://[::]:0")]
    [InlineData("ASPNETCORE_HTTP_PORTS=0")]
    [InlineData("--Kestrel:Endpoints:Web:Url=http://*:0")]
    [InlineData("--urls=http://unix:/tonic-store-never-bound/store.sock")] // Such a socket is there for a proxy to expose.
    public async Task Without_users_only_loopback_is_listened_on(string address)
    {
        using var scratch = new Scratch();

        var output = await StoreProcess.Refusal(scratch, address);

        Assert.Contains("with no users, anyone who reaches it could change", output, StringComparison.Ordinal);
        Assert.Contains("--ObjectStore:Users:ann=secret", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_a_user_other_addresses_are_allowed()
    {
        using var scratch = new Scratch();
        var socket = Path.Combine(scratch.Folder, "s");

        await using var store = await StoreProcess.Start(
            scratch, $"--urls=http://127.0.0.1:0;http://unix:{socket}", "ObjectStore__Users__ann=secret");

        Assert.True(File.Exists(socket));
        (await store.SendJson("POST /objects", "{}")).Is(401);
    }

    [Theory]
    [InlineData("--ObjectStore:Users:ann=", "The user ann has no password")]
    [InlineData("--ObjectStore:Users=ann=secret", "Put the name in the key")]
    [InlineData("--urls=localhost:5080", "Name where to listen as in --urls http://localhost:5080")]
    [InlineData("--urls=http://127.0.0.1:99999", "Name where to listen")]
    [InlineData("--ConnectionStrings:Sqlite=objects.db", "ConnectionStrings:Sqlite cannot be used")]
    [InlineData("--ConnectionStrings:Sqlite=Data Source=:memory:", "It must name a file")]
    [InlineData("--ConnectionStrings:Sqlite=Data Source=absent/objects.db", "unable to open database file")]
    [InlineData("--ConnectionStrings:Postgres=Port=none", "ConnectionStrings:Postgres cannot be used")]
    [InlineData("--ConnectionStrings:Postgres=Host=127.0.0.1;Port=99999", "PostgreSQL at 127.0.0.1:99999")]
    [InlineData("--ConnectionStrings:Sqlite=Data Source=objects.db;Password=secret", "encryption")]
    [InlineData("--ObjectStore:PathBase=https://localhost/store", "ObjectStore:PathBase must be a path")]
    [InlineData("--Logging:LogLevel:Default=Loud", "'Loud' is not supported")]
    [InlineData("--contentRoot=no-such-folder", "no-such-folder")]
    public async Task A_bad_setting_is_named(string setting, string reason)
    {
        using var scratch = new Scratch();

        Assert.Contains(reason, await StoreProcess.Refusal(scratch, "--urls=http://127.0.0.1:0", setting), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{\n\"ObjectStore:Users:ann\": not-quoted-hush\n}", "appsettings.json'. Line 2 is not valid JSON.")]
    [InlineData("""{"ObjectStore:Users:ann": "hush", "ObjectStore:Users:ann": "hush"}""", "duplicate key 'ObjectStore:Users:ann'")]
    public async Task A_bad_settings_file_is_named_without_its_passwords(string content, string reason)
    {
        using var scratch = new Scratch();
        await File.WriteAllTextAsync(Path.Combine(scratch.Folder, "appsettings.json"), content);

        var output = await StoreProcess.Refusal(scratch, "--urls=http://127.0.0.1:0");

        Assert.Contains(reason, output, StringComparison.Ordinal);
        Assert.DoesNotContain("hush", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_setting_with_one_dash_is_refused_without_its_password()
    {
        using var scratch = new Scratch();

        var output = await StoreProcess.Refusal(scratch, "--urls=http://127.0.0.1:0", "-ObjectStore:Users:ann=hush");

        Assert.Contains("A setting starts with two dashes", output, StringComparison.Ordinal);
        Assert.DoesNotContain("hush", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_certificate_that_cannot_be_read_is_named_without_its_password()
    {
        using var scratch = new Scratch();
        await File.WriteAllTextAsync(Path.Combine(scratch.Folder, "store.pfx"), "Not a certificate.");

        var output = await StoreProcess.Refusal(
            scratch, "--urls=https://127.0.0.1:0", "--Kestrel:Certificates:Default:Path=store.pfx",
            "--Kestrel:Certificates:Default:Password=hush");

        Assert.Contains("The certificate for HTTPS cannot be read", output, StringComparison.Ordinal);
        Assert.DoesNotContain("hush", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Nothing_is_written_but_the_database()
    {
        using var scratch = new Scratch();

        await using var store = await StoreProcess.Start(scratch, $"HOME={scratch.Folder}", "--ObjectStore:Users:ann=secret");

        (await store.SendJson("POST /objects", "{}")).Is(401);
        var files = Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories);
        Assert.All(files, file => Assert.StartsWith(scratch.File, file, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_port_that_is_taken_is_named()
    {
        using var scratch = new Scratch();
        await using var first = new StoreApp(scratch.Setting);

        var output = await StoreProcess.Refusal(scratch, $"--urls={first.Address}");

        Assert.Contains($"{first.Address.Port}: address already in use", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_is_not_a_database_is_left_as_it_is()
    {
        using var scratch = new Scratch();
        await File.WriteAllTextAsync(scratch.File, "A shopping list, under the name that the store uses by default.");

        var output = await StoreProcess.Refusal(scratch, "--urls=http://127.0.0.1:0");

        Assert.Contains("objects.db: SQLite Error 26: 'file is not a database'", output, StringComparison.Ordinal);
        Assert.StartsWith("A shopping list", await File.ReadAllTextAsync(scratch.File), StringComparison.Ordinal);
    }
}
