using System.Globalization;

namespace Tonic.Fluent.Tests.Routing;

public class LinkTests
{
    public static TheoryData<string, object?, string> Links => new()
    {
        { "/", null, "/" },
        { "/users/:id", new { id = 7 }, "/users/7" },
        { "/users/{id:int}", new { ID = 7, sort = "a&b=c", none = (string?)null }, "/users/7?sort=a%26b%3Dc" },
        { "/users/:id", new { id = "a b?#%é" }, "/users/a%20b%3F%23%25%C3%A9" },
        { "/users/:id", new { id = 1.5, tag = new[] { "x", "y" } }, "/users/1.5?tag=x&tag=y" },
        { "/users/:id", new Dictionary<string, int> { ["id"] = 7, ["page"] = 2 }, "/users/7?page=2" },
        { "/users/:id", new RouteValueDictionary { ["id"] = 7 }, "/users/7" },
        { "/days/{id:datetime}", new { id = new DateOnly(2031, 2, 3) }, "/days/2031-02-03" },
        { "/photos(/:id)", null, "/photos" },
        { "/photos(/:id)(.:other)", new { id = 1, other = "png" }, "/photos/1.png" },
        { "/photos/:id(.:other)", new { id = 1, other = "png" }, "/photos/1.png" },
        { "/foo/:?id", new { id = "x" }, "/foo/x" },
        { "/pages/{id=1}/{other?}", new { other = "x" }, "/pages/1/x" },
        { "/flights/:id-:other", new { id = "OSL", other = "LIS" }, "/flights/OSL-LIS" },
        { "/repo/*id/edit", new { id = "a/b c" }, "/repo/a/b%20c/edit" },
        { "/files/{**id}", new { id = "a/b" }, "/files/a/b" },
        { @"/y/(\d{4})/([a-z]+)", new { id = 2031, other = "may" }, "/y/2031/may" },
        { "/t/(?<id>.+)", new { id = "a/b" }, "/t/a/b" },
        { "/k/(red|green)", new { id = "green" }, "/k/green" },
        { "/foo(?:bar)?", null, "/foo" },
        { "/café/:id:run", new { id = 1 }, "/caf%C3%A9/1:run" },
    };

    public static TheoryData<string, object?> Refused => new()
    {
        { "/users/:id", null },
        { "/users/:id", new { id = "" } },
        { "/users/:id", new { id = ".." } },
        { "/users/:id", new { id = "a/b" } },
        { "/users/:id", new { id = new[] { 1, 2 } } },
        { "/users/{id:int}", new { id = "seven" } },
        { "/k/([a-z]+)", new { id = "ABC" } },
        { "/flights/:id-:other", new { id = "a", other = "b-c" } },
        { "/*id", new { id = "/elsewhere.example" } },
        { "/files/*id", new { id = "a/../b" } },
        { "/user/[0-9]+", null },
    };

    [Theory]
    [MemberData(nameof(Links), DisableDiscoveryEnumeration = true)]
    public async Task A_link_in_any_notation_leads_to_its_route(string uri, object? values, string expected)
    {
        await using var app = await Start(rest => Target(rest.Get(uri)), r => r.Link("target", values));

        (await app.Send("POST /link")).Is(200, expected);
        (await app.Send($"GET {expected}")).Is(200, "target");
    }

    [Theory]
    [MemberData(nameof(Refused), DisableDiscoveryEnumeration = true)]
    public async Task A_value_that_would_not_come_back_throws(string uri, object? values)
    {
        await using var app = await Start(rest => Target(rest.Get(uri)), r => r.Link("target", values));

        (await app.Send("POST /link")).IsProblem(500, $"{uri} would not match a link");
    }

    [Theory]
    [InlineData("a/b", "/d/a%2Fb")]
    [InlineData("a.png", "/d/a.png")]
    [InlineData("a.txt", null)]
    [InlineData("a.sv", null)]
    [InlineData("../a", null)]
    public async Task The_conditions_of_a_route_decide_what_comes_back(string id, string? expected)
    {
        await using var app = await Start(
            rest => Target(rest.Get("/d/:id").DecodeSlashes().WithExtensions().Provides("text/plain").Lang("sv")),
            r => r.Link("target", new { id }));

        (await app.Send("POST /link")).Is(expected is null ? 500 : 200, expected);
    }

    [Theory]
    [InlineData(null, null, "/all")]
    [InlineData("1", null, "/one/1")]
    [InlineData("1", "2", "/two/1/2")]
    [InlineData(null, "2", "/all?other=2")]
    [InlineData("x", null, null)]
    public async Task The_first_URI_that_takes_most_values_is_used(string? id, string? other, string? expected)
    {
        await using var app = await Start(
            rest =>
            {
                Target(rest.Mount("/r").Get("/all").Alias("/one/{id:int}").Alias("/uno/{id:int}").Alias("/two/:id/:other"));
                rest.Mount("/c").MapResource<Several>();
            },
            r => $"{r.Link("target", new { id, other })} {r.Link<Several>(new { id, other })}");

        (await app.Send("POST /link")).Is(expected is null ? 500 : 200, expected is null ? null : $"/r{expected} /c{expected}");
    }

    [Fact]
    public async Task A_link_has_the_path_base_the_group_and_the_mounts()
    {
        await using var app = await TestApp.Start(
            web =>
            {
                web.UsePathBase("/my app");
                web.MapGet("/plain/{id}", (RestContext r) => r.Link("target", new { tenant = "t", id = 1 })).WithName("plain");
                var tenant = web.MapGroup("/api").MapTonic("/v1").Mount("/:tenant");
                Target(tenant.Get("/users/:id"));
                tenant.Get("/links/:id").To((RestContext r) => new[]
                {
                    r.Link("target", new { id = 2 }), r.Link("target", new { id = 2, tenant = "b" }), r.Link("plain", new { id = 3 }),
                });
            },
            services => services.AddTonic());

        (await app.Send("GET /my%20app/api/v1/a/links/9"))
            .Is(200, """["/my%20app/api/v1/a/users/2","/my%20app/api/v1/b/users/2","/my%20app/plain/3"]""");
        (await app.Send("GET /plain/1")).Is(200, "/api/v1/t/users/1");
    }

    [Fact]
    public async Task Values_are_written_alike_in_every_culture()
    {
        await using var app = await Start(rest => Target(rest.Get("/n/:id")), r =>
        {
            CultureInfo.CurrentCulture = new("", useUserOverride: false) { NumberFormat = { NumberDecimalSeparator = "," } };
            return r.Link("target", new { id = 0.5m, at = DateTimeOffset.UnixEpoch });
        });

        (await app.Send("POST /link")).Is(200, "/n/0.5?at=1970-01-01T00%3A00%3A00.0000000%2B00%3A00");
    }

    [Fact]
    public async Task What_is_not_mapped_has_no_link()
    {
        await using var app = await Start(_ => { }, r => r.Http.Request.QueryString.HasValue ? r.Link<Several>() : r.Link("nobody"));

        (await app.Send("POST /link")).IsProblem(500, "No route named \"nobody\"");
        (await app.Send("POST /link?class")).IsProblem(500, "Call MapResource<Several>()");
    }

    private static void Target(RestRoute route) => route.To((string? id = null, string? other = null) => "target").WithName("target");

    private static Task<TestApp> Start(Action<RestBuilder> map, Func<RestContext, string> link) => TestApp.StartTonic(rest =>
    {
        map(rest.OnException<InvalidOperationException>((_, error) => Respond.InternalServerError(error.Message)));
        rest.Post("/link").To((RestContext r) => link(r));
    });

    [Uri("/all"), Uri("/one/{id:int}")]
    public class Several
    {
        [Method("GET"), Uri("/uno/{id:int}"), Uri("/two/:id/:other")]
        public string More() => "x";

        public string Get() => "x";
    }
}
