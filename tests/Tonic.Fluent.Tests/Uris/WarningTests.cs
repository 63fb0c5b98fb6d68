namespace Tonic.Fluent.Tests.Uris;

public class WarningTests
{
    [Theory]
    [InlineData("/a/{#part}")]
    [InlineData("/a{;x}")]
    [InlineData("/a{&x}")]
    [InlineData("/a/{x,y}")]
    [InlineData("/a/{+x,y}")]
    public async Task Another_operator_of_RFC_6570_starts_with_one_warning(string uri)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get(uri).ToEcho());
        await app.Send("GET /a/1");

        var warning = Assert.Single(Warnings(app));
        Assert.StartsWith($"GET {uri}: ", warning, StringComparison.Ordinal);
        Assert.Contains("Only {name}, {+name}", warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/a{?q}")]
    [InlineData("/a{/x,y}")]
    [InlineData("/a/{x*}")]
    public async Task One_that_is_no_template_either_is_a_mistake(string uri) =>
        Assert.Contains("RFC 6570", await TestApp.MistakeIn(rest => rest.Get(uri).ToEcho()), StringComparison.Ordinal);

    [Fact]
    public async Task The_operators_that_are_read_get_none()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/a/{+x}/b{/y}{.z}").ToEcho());

        Assert.Empty(Warnings(app));
    }

    [Theory]
    [InlineData("/a/*x", "/a/{+x}")]
    [InlineData("/a(/:x)", "/a/(:x)")]
    [InlineData("/a(/:x)", "/a/(:_x)")]
    [InlineData("/a", "~/a")]
    public async Task URIs_that_release_1_0_told_apart_still_start(string first, string second)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get(first).ToEcho();
            rest.Get(second).ToEcho();
        });

        Assert.Contains("can never be chosen", Assert.Single(Warnings(app)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/a/{x}/{+x}", "/a/1/2", "two values named x")]
    [InlineData("/a/(:x)/:x", "/a/:x/1", "two values named x")]
    [InlineData("/a(/p//:n)", "/a/p//1", "empty segment")]
    [InlineData(@"/a(/p/:n)\1", "/a/p/1/p/1", "backreference")]
    public async Task A_URI_that_only_the_newer_notations_make_a_mistake_keeps_its_meaning(string uri, string path, string fault)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get(uri).ToEcho());

        (await app.Send($"GET {path}")).Is(200);
        Assert.Contains(fault, Assert.Single(Warnings(app)), StringComparison.Ordinal);
    }

    private static IEnumerable<string> Warnings(TestApp app) =>
        app.Logs.Entries.Where(entry => entry.Level == LogLevel.Warning).Select(entry => entry.Message);
}
