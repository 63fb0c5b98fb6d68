using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Uris;

/// <summary>Programs that were written when <c>{+x}</c> and <c>{.x}</c> were plain placeholders, and fewer groups were options.</summary>
public class FormerNotationTests
{
    [Fact]
    public async Task A_parameter_that_asks_for_a_former_name_keeps_the_URIs_meaning()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/plus/{+path}").To(([FromRoute(Name = "+path")] string value) => value);
            rest.Mount("/dot/{.ext}").Get("/").To(([FromRoute(Name = ".ext")] string value) => value);
            rest.Get("/group(/page/:n)").To(([FromRoute] string arg0, [FromRoute] int n) => $"{arg0} {n}");
            rest.Get("/new/{+path}").To((string path) => path);
        });

        (await app.Send("GET /plus/a")).Is(200, "a");
        (await app.Send("GET /plus/a/b")).Is(404);
        (await app.Send("GET /dot/a")).Is(200, "a");
        (await app.Send("GET /group/page/2")).Is(200, "/page/2 2");
        (await app.Send("GET /new/a/b")).Is(200, "a/b");
        Assert.Equal(3, Warnings(app).Length);
        Assert.All(Warnings(app), warning => Assert.EndsWith("what it meant in release 1.0.", warning, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("/{path}", "/a", "/{+path}", "/1/a/2", "1,2")]
    [InlineData("", "/:path", "/{+path}", "/1/2", "1,2")]
    [InlineData("", "/{+path}", "/:PATH", "/1/2", "1,2")]
    [InlineData("/{path}", "/{+path}", "/a", "/1/2/a", "1,2")]
    [InlineData("", "/:ext", "/{.ext}", "/1/2", "1,2")]
    [InlineData("", "/:lang", "/(:lang)", "/1/:lang", "1,:lang")]
    public async Task A_name_that_now_repeats_a_prefixs_keeps_the_URIs_meaning(
        string group, string mount, string uri, string path, string values)
    {
        await using var app = await TestApp.Start(
            web => web.MapGroup(group).MapTonic().Mount(mount).Get(uri).ToEcho(), services => services.AddTonic());

        (await app.Send($"GET {path}")).Is(200, values);
        Assert.Contains("two values named", Assert.Single(Warnings(app)), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_mount_that_keeps_its_meaning_answers_what_is_not_found()
    {
        await using var app = await TestApp.StartTonic(rest =>
            rest.Mount(@"/a(/p/:n)\1").OnStatus(404, (_, _) => Results.Text("none", statusCode: 404)));

        (await app.Send("GET /a/p/1/p/1/b")).Is(404, "none");
    }

    [Fact]
    public async Task A_mistake_in_both_notations_is_told_once_in_todays()
    {
        var mistake = await TestApp.MistakeIn(rest => rest.Mount("/:x").Get("/{+x}").To(([FromRoute] string other) => other));

        Assert.Contains("two values named x", mistake, StringComparison.Ordinal);
        Assert.DoesNotContain("other", mistake, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/a/{+x}", "+x", "/a/b", "b b")]
    [InlineData("/a/{+x}", "+x", "/a/b/c", "b/c b/c")]
    [InlineData("/a{.x}", ".x", "/a.json", ".json json")]
    [InlineData("/a{.x}", ".x", "/a", "|")]
    public async Task Code_gets_a_value_by_either_name(string uri, string name, string path, string expected)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get(uri).To((RestContext context) =>
            $"{context.Param(name)}|{context.Param("x")}"));

        (await app.Send($"GET {path}")).Is(200, expected.Replace(' ', '|'));
        Assert.Empty(Warnings(app));
    }

    [Fact]
    public async Task The_route_values_have_only_todays_names()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/a/{+path}")
            .To((HttpContext http, LinkGenerator links) => links.GetPathByName(http, "a", http.Request.RouteValues)).WithName("a"));

        (await app.Send("GET /a/b")).Is(200, "/a/b");
    }

    [Fact]
    public async Task Routes_that_share_a_URI_keep_its_meaning_together()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/f/{+q}").Provides("text/csv").To((RestContext context) => $"csv {context.Param("+q")}");
            rest.Get("/f/{+p}").Provides("text/plain").To(([FromRoute(Name = "+p")] string value) => $"text {value}");
        });

        (await app.Send("GET /f/a", "Accept: text/csv")).Is(200, "csv a");
        (await app.Send("GET /f/a", "Accept: text/plain")).Is(200, "text a");
    }

    [Fact]
    public async Task Routes_that_share_a_prefix_keep_its_meaning_together()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            var tenant = rest.Mount("/{+t}").OnStatus(404, (context, _) => Results.Text(context.Param("+t"), statusCode: 404));
            tenant.Get("/a").To(([FromRoute(Name = "+t")] string value, RestContext context) => context.Link("b"));
            tenant.Get("/b").To(() => "b").WithName("b");
        });

        (await app.Send("GET /x/a")).Is(200, "/x/b");
        (await app.Send("GET /x/y/z")).Is(404, "x");
    }

    [Theory]
    [InlineData("/a/{+x}", "+x", "b", "/a/b")]
    [InlineData("/a/{+x}", "x", "b/c", "/a/b/c")]
    [InlineData("/a{.x}", ".x", ".json", "/a.json")]
    public async Task A_link_takes_a_value_by_either_name(string uri, string name, string value, string expected)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get(uri).To((RestContext context) => context.Link("a", context.Http.Request.RouteValues)).WithName("a");
            rest.Get("/link").To((RestContext context) => context.Link("a", new RouteValueDictionary { [name] = value }));
        });

        (await app.Send("GET /link")).Is(200, expected);
        (await app.Send($"GET {expected}")).Is(200, expected);
    }

    [Theory]
    [InlineData("/a/{+x}")]
    [InlineData("/a/{y}")]
    public async Task URIs_that_once_had_one_shape_may_still_share_a_name(string other)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/a/{+x}").To(([FromRoute(Name = "+x")] string value) => value).WithName("a");
            rest.Put(other).ToEcho().WithName("a");
            rest.Get("/link").To((RestContext context) => context.Link("a", new RouteValueDictionary { ["+x"] = "b" }));
        });

        (await app.Send("GET /link")).Is(200, "/a/b");
    }

    [Fact]
    public async Task A_count_of_one_keeps_a_group_required_and_captured()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/news(/page/:n){1}").ToEcho());

        (await app.Send("GET /news/page/2")).Is(200, "/page/2,2");
        (await app.Send("GET /news")).Is(404);
    }

    private static string[] Warnings(TestApp app) =>
        [.. app.Logs.Entries.Where(entry => entry.Level == LogLevel.Warning).Select(entry => entry.Message)];
}
