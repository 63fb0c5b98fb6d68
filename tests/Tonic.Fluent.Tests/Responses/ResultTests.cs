using Tonic.Fluent.HttpResults;

namespace Tonic.Fluent.Tests.Responses;

public sealed class ResultTests
{
    [Fact]
    public async Task Each_error_is_a_problem_from_any_endpoint()
    {
        (RestResult Result, Type Type, int Status)[] errors =
        [
            (Respond.BadRequest("Why."), typeof(BadRequest), 400),
            (Respond.Forbidden("Why."), typeof(Forbidden), 403),
            (Respond.NotFound("Why."), typeof(NotFound), 404),
            (Respond.NotAcceptable("Why."), typeof(NotAcceptable), 406),
            (Respond.Conflict("Why."), typeof(Conflict), 409),
            (Respond.PreconditionFailed("Why."), typeof(PreconditionFailed), 412),
            (Respond.UnsupportedMediaType("Why."), typeof(UnsupportedMediaType), 415),
            (Respond.InternalServerError("Why."), typeof(InternalServerError), 500),
        ];
        await using var ours = await TestApp.StartTonic(rest => rest.Get("/:i").Provides("text/html").To((int i) => errors[i].Result));
        await using var plain = await TestApp.Start(app => app.MapGet("/{i}", (int i) => errors[i].Result));

        foreach (var (i, (result, type, status)) in errors.Index())
        {
            Assert.IsType(type, result);
            (await ours.Send($"GET /{i}", "Accept: text/html")).IsProblem(status, "Why.");
            (await plain.Send($"GET /{i}")).IsProblem(status, "Why.");
        }
    }

    [Fact]
    public async Task A_value_is_JSON_in_an_app_without_Tonic()
    {
        await using var app = await TestApp.Start(web => web.MapPost("/", () => new Created("/1", new { Id = 1 })));

        (await app.Send("POST /")).Is(201, """{"id":1}""").Has("Location", "/1");
    }

    [Theory]
    [InlineData("/a/b?c=d&e#f", "/a/b?c=d&e#f")]
    [InlineData("/Zoë x", "/Zo%C3%AB%20x")]
    [InlineData("/a%2Fb/100%", "/a%2Fb/100%25")]
    [InlineData("/a\r\nSet-Cookie: b", "/a%0D%0ASet-Cookie:%20b")]
    [InlineData("/\\a<>\"", "/%5Ca%3C%3E%22")]
    public async Task A_URI_in_a_header_is_encoded(string uri, string sent)
    {
        (IResult Result, int Status)[] results =
        [
            (Respond.Created(uri), 201), (Respond.MovedPermanently(uri), 301), (Respond.Redirect(uri), 302), (Respond.SeeOther(uri), 303),
            (TypedResults.Created(uri), 201), (TypedResults.Created(uri, 1), 201), (TypedResults.Accepted(uri), 202),
            (Respond.Ok().WithHeader("location", uri), 200),
        ];
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Get("/:i").To((int i) => results[i].Result);
                rest.Get("/link").To(() => Respond.NoContent().WithLink("a\"b", uri));
            },
            kestrel: true);

        foreach (var (i, (_, status)) in results.Index())
        {
            (await app.Send($"GET /{i}")).Is(status).Has("Location", sent);
        }

        (await app.Send("GET /link")).Has("Link", $"<{sent}>; rel=\"a\\\"b\"");
    }

    [Fact]
    public async Task A_result_at_a_route_has_its_location_and_is_negotiated()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/pets/:id").To((int id) => id).WithName("pet");
            rest.Post("/pets").Provides("application/xml").To(() => TypedResults.CreatedAtRoute(7, "pet", new { id = 7 }));
        });

        Assert.EndsWith("<value>7</value>", (await app.Send("POST /pets")).Is(201).Has("Location", "http://localhost/pets/7").Body);
    }

    [Fact]
    public async Task Headers_are_set_on_a_copy()
    {
        var shared = Respond.Ok("a").WithHeader("X-A", "1");
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/shared").To(() => shared);
            rest.Get("/more").To((HttpResponse response) =>
            {
                (response.Headers["X-A"], response.Headers.Link) = ("replaced", "</0>");
                return shared.WithHeader("x-a", "2\né").WithLink("next", "/2").WithHeader("Content-Type", "text/csv");
            });
        });

        (await app.Send("GET /more")).Has("X-A", "1, 2%0A%C3%A9").Has("Link", "</0>, </2>; rel=\"next\"").Has("Content-Type", "text/csv");
        (await app.Send("GET /shared")).Has("X-A", "1").Has("Link", null);
        Assert.Throws<ArgumentException>(() => shared.WithHeader("X A", "1"));
    }

    [Theory]
    [InlineData("a\"", "\"a\\\"\"")]
    [InlineData(null, "null")]
    public async Task Json_is_JSON_whatever_was_chosen(string? value, string body)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/").Provides("application/xml").To(() => Respond.Json(value)));

        (await app.Send("GET /")).Is(200, body).Has("Content-Type", "application/json; charset=utf-8");
    }

    [Fact]
    public async Task A_401_has_a_challenge_and_a_405_has_Allow()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Get("/default").To(() => Respond.Unauthorized());
                rest.Get("/own").To(() => Respond.Unauthorized("Token"));
                rest.Get("/tuple").To(() => (401, "who?"));
                rest.Get("/thrown").To(string () => throw new RestException(401));
                rest.Put("/own").To(() => Respond.MethodNotAllowed());
                rest.Put("/listed").To(() => new MethodNotAllowed("get", "POST"));
            },
            services => services.AddAuthentication("Basic").AddBasic(options => options.Validate = _ => new(false)));

        Assert.StartsWith("Basic ", (await app.Send("GET /default")).IsProblem(401)["WWW-Authenticate"]);
        Assert.StartsWith("Basic ", (await app.Send("GET /tuple")).Is(401, "who?")["WWW-Authenticate"]);
        Assert.StartsWith("Basic ", (await app.Send("GET /thrown")).IsProblem(401)["WWW-Authenticate"]);
        (await app.Send("GET /own")).IsProblem(401).Has("WWW-Authenticate", "Token");
        (await app.Send("PUT /own")).IsProblem(405).Has("Allow", "GET, HEAD, OPTIONS");
        (await app.Send("PUT /listed")).IsProblem(405).Has("Allow", "GET, POST");
    }
}
