using static Tonic.Fluent.Tests.Features.Idempotency.Keys;

namespace Tonic.Fluent.Tests.Features.Idempotency;

public class MappingTests
{
    private int _runs;

    [Fact]
    public async Task A_scope_covers_its_writes_and_leaves_safe_methods_alone()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Idempotent(required: true);
            rest.Get("/").To(() => ++_runs);
            rest.Query("/").To(() => ++_runs);
            rest.Delete("/").To(() => ++_runs);
            rest.Post("/").Idempotent().To(() => ++_runs);
        });

        (await app.Send("GET /")).Is(200, "1");
        (await app.Send("GET /", Key)).Is(200, "2");
        (await app.Send("GET /", Key)).Is(200, "3");
        (await app.Send("QUERY /")).Is(200, "4");
        (await app.Send("POST /")).Is(200, "5");
        var fault = (await app.Send("DELETE /")).IsProblem(400, "Idempotency-Key is required").Json["invalid"][0];
        Assert.Equal("header Idempotency-Key", $"{fault["in"]} {fault["name"]}");
    }

    [Fact]
    public async Task Each_route_has_keys_of_its_own()
    {
        await using var app = await TestApp.Start(
            app =>
            {
                var rest = app.MapTonic().Idempotent();
                rest.Post("/a").When(request => request.Http.Request.Headers.ContainsKey("X-New")).To(() => ++_runs);
                rest.Post("/a").To(() => ++_runs);
                rest.Put("/a").To(() => ++_runs);
                app.MapGroup("/group").MapTonic().Post("/a").Idempotent().To(() => ++_runs);
                rest.Post("/shop").RequireHost("*.test").To(() => ++_runs);
            },
            services => services.AddTonic());
        (string Request, string Header)[] requests =
        [
            ("POST /a", "X-New: 1"), ("POST /a", "X-Old: 1"), ("PUT /a", "X-Old: 1"), ("POST /group/a", "X-Old: 1"),
            ("POST /shop", "Host: one.test"), ("POST /shop", "Host: two.test"),
        ];

        foreach (var (index, (request, header)) in requests.Index().Concat(requests.Index()))
        {
            (await app.Send(request, Key, header)).Is(200, $"{index + 1}");
        }
    }

    [Theory]
    [InlineData("", "1 to 255")]
    [InlineData("\"\"", "1 to 255")]
    [InlineData("\"open", "in quotes")]
    [InlineData("\"a\"b\"", "in quotes")]
    [InlineData("a\tb", "printable")]
    public async Task A_key_that_cannot_be_read_is_a_400(string key, string cause)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").Idempotent().To(() => ++_runs), kestrel: true);

        (await app.Send("POST /", $"Idempotency-Key: {key}")).IsProblem(400, "Idempotency-Key", cause);

        Assert.Equal(0, _runs);
    }

    [Fact]
    public async Task A_key_has_up_to_255_characters_with_or_without_quotes()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Post("/").Idempotent().To(() => ++_runs));
        var most = new string('k', 253);

        (await app.Send("POST /", $"""Idempotency-Key: {most}"\""")).Is(200, "1");
        (await app.Send("POST /", $"Idempotency-Key: \"{most}\\\"\\\\\"")).Is(200, "1").IsReplay();
        (await app.Send("POST /", $"Idempotency-Key: {most}abc")).IsProblem(400, "255");
        (await app.Send("POST /", Key, OtherKey)).IsProblem(400, "only once");
    }

    [Fact]
    public async Task The_attribute_names_a_method_for_the_client()
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<Payments>());

        var first = (await app.Send("POST /payments", Key, "X-Shop: a")).Is(200);

        (await app.Send("POST /payments", Key, "X-Shop: a")).Is(200, first.Body).IsReplay();
        (await app.Send("POST /payments", Key, "X-Shop: b")).Is(200).IsFresh();
        (await app.Send("POST /payments", "X-Shop: a")).IsProblem(400, "Idempotency-Key");
        (await app.Send("GET /payments")).Is(200);
    }

    [Fact]
    public async Task A_method_that_gives_no_name_is_a_mapping_mistake() =>
        Assert.Contains("string? Post", await TestApp.MistakeIn(rest => rest.MapResource<Misnamed>()), StringComparison.Ordinal);

    [Fact]
    public async Task OpenAPI_has_the_header_and_the_statuses()
    {
        await using var app = await TestApp.Start(
            app =>
            {
                app.MapOpenApi();
                app.MapTonic().MapResource<Payments>();
            },
            services => services.AddTonic().AddOpenApi());

        var path = (await app.Send("GET /openapi/v1.json")).Json["paths"]["/payments"];

        Assert.All(["400", "409", "422", "503"], status => Assert.NotNull(path["post"]["responses"][status]));
        Assert.Contains(path["post"]["parameters"].AsArray(), each => (string)each["name"] == "Idempotency-Key" && (bool)each["required"]);
        Assert.DoesNotContain("Idempotency-Key", path["get"].ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_explorer_shows_it_on_the_write_alone()
    {
        await using var app = await TestApp.Start(
            app =>
            {
                var rest = app.MapTonic();
                rest.MapResource<Payments>();
                rest.MapExplorer();
            },
            services => services.AddTonic(),
            "Development");

        var routes = (await app.Send("GET /_tonic?format=json")).Json["routes"].AsArray();

        var keyed = Assert.Single(routes, route => route["conditions"].AsArray().Any(each => (string)each == "Idempotent(required)"));
        Assert.Equal("POST", (string)keyed["method"]);
    }

    [Fact]
    public async Task A_request_without_a_key_is_neither_hashed_nor_recorded()
    {
        static object[] PartsOf(HttpContext http) => [http.Request.Body, http.Response.Body, http.RequestAborted];
        object[] outside = null;
        await using var app = await TestApp.Start(
            app =>
            {
                app.Use((http, next) =>
                {
                    outside = PartsOf(http);
                    return next(http);
                });
                app.MapTonic().Post("/").Idempotent().To((HttpContext http) => PartsOf(http).Intersect(outside).Count());
            },
            services => services.AddTonic());

        (await app.SendText("POST /", "{}", Json)).Is(200, "3");
        (await app.SendText("POST /", "{}", Json, Key)).Is(200, "0");
    }

    [Uri("/payments")]
    [Idempotent(required: true, Client = nameof(Shop))]
    public class Payments
    {
        private readonly Guid _id = Guid.NewGuid();

        public Guid Get() => _id;

        public Guid Post() => _id;

        private static string Shop([Microsoft.AspNetCore.Mvc.FromHeader(Name = "X-Shop")] string shop) => shop;
    }

    [Uri("/misnamed")]
    public class Misnamed
    {
        [Idempotent(client: nameof(Post))]
        public int Post() => GetHashCode();
    }
}
