using System.Security.Claims;

namespace Tonic.Fluent.Tests.Authentication;

public class BasicTests
{
    [Theory]
    [InlineData("Basic YW5uOnNlY3JldA==", "ann|secret")]
    [InlineData("bASIC   YW5uOnNlY3JldA==", "ann|secret")]
    [InlineData("Basic YW5uOmE6w6k=", "ann|a:é")]
    [InlineData("Basic YW5uOmE66Q==", "ann|a:é")]
    [InlineData("Basic 5p2OOng=", "李|x")]
    [InlineData("Basic YW5uOg==", "ann|")]
    [InlineData("Basic OnRva2Vu", "|token")]
    public async Task Credentials_are_split_at_the_first_colon_as_UTF8_or_else_Latin1(string header, string expected)
    {
        string? seen = null;
        await using var app = await Shop.Start(Shop.Basic(o => o.Validate = c =>
        {
            seen = $"{c.UserName}|{c.Password}";
            return new(true);
        }));

        (await app.Send("GET /basic", $"Authorization: {header}")).Is(200);

        Assert.Equal(expected, seen);
    }

    [Theory]
    [InlineData("Basic")]
    [InlineData("Basic !!!")]
    [InlineData("Basic YW5u")] // No colon.
    [InlineData("Basic YQpuOng=")] // A line feed in the name.
    [InlineData("Basic YW5uOngA")] // A NUL in the password.
    [InlineData("BasicYW5uOnNlY3JldA==")]
    [InlineData("Bearer YW5uOnNlY3JldA==")]
    public async Task Malformed_credentials_never_reach_the_app(string header)
    {
        await using var app = await Shop.Start(Shop.Basic(o => o.Validate = _ => new(true)));

        (await app.Send("GET /basic", $"Authorization: {header}")).Is(401);
    }

    [Theory]
    [InlineData("/basic", "ann:secret", 200)]
    [InlineData("/basic", "ann:wrong", 401)]
    [InlineData("/admin", "ann:secret", 403)]
    [InlineData("/admin", "root:secret", 200)]
    public async Task The_app_decides_who_gets_in_and_with_which_roles(string path, string pair, int status)
    {
        await using var app = await Shop.Start();

        (await app.Send($"GET {path}", Shop.BasicHeader(pair))).Is(status);
    }

    [Fact]
    public async Task A_name_claim_from_the_app_replaces_the_name_that_was_typed()
    {
        await using var app = await Shop.Start(Shop.Basic(o => o.Validate = c =>
        {
            c.Claims.Add(new(ClaimTypes.Name, "ann"));
            return new(true);
        }));

        (await app.Send("GET /basic", Shop.BasicHeader("ANN:x"))).Is(200, "ann");
    }

    [Fact]
    public async Task Two_Authorization_headers_are_refused()
    {
        await using var app = await Shop.StartInMemory();

        Assert.Equal(200, (await app.SendInMemory("/basic", "Basic YW5uOnNlY3JldA==")).StatusCode);
        Assert.Equal(401, (await app.SendInMemory("/basic", "Basic YW5uOnNlY3JldA==", "Bearer x")).StatusCode);
    }
}
