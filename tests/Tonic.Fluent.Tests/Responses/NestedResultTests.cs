using Tonic.Fluent.Tests.Manual;

namespace Tonic.Fluent.Tests.Responses;

public class NestedResultTests
{
    [Theory]
    [InlineData("/view", 422, "text/html; charset=utf-8", "<form>")]
    [InlineData("/tuple", 409, "application/json; charset=utf-8", "\"taken\"")]
    [InlineData("/ok", 200, "application/json; charset=utf-8", "\"fine\"")]
    [InlineData("/nowhere", 404, "text/html; charset=utf-8", "<form>")]
    public async Task A_view_or_JSON_takes_the_status_around_it(string path, int status, string contentType, string start)
    {
        await using var app = await Start();

        Assert.StartsWith(start, (await app.Send($"GET {path}")).Is(status).Has("Content-Type", contentType).Body);
    }

    [Fact]
    public async Task Its_status_brings_the_headers_that_it_needs_and_no_body_that_it_forbids()
    {
        await using var app = await Start();

        (await app.Send("GET /status/401")).Is(401, "1").Has("WWW-Authenticate", "Bearer").Has("X-Kept", "yes");
        (await app.Send("GET /status/204")).Is(204, "");
        (await app.Send("GET /empty")).Is(204, "").Has("Content-Type", null);
    }

    [Fact]
    public async Task Created_sends_a_view_with_its_location()
    {
        await using var app = await Start();

        Assert.StartsWith("<form>", (await app.Send("POST /created")).Is(201).Has("Location", "/new").Body);
    }

    private static Task<TestApp> Start() => TestApp.StartTonic(
        rest =>
        {
            rest.OnStatus(404, (_, _) => Respond.Status(404, Respond.View<PageExamples.SignInPage>()));
            rest.Get("/view").To(() => Respond.Status(422, Respond.View<PageExamples.SignInPage>()));
            rest.Get("/ok").To(() => Respond.Ok(Respond.Json("fine")));
            rest.Post("/created").To(() => Respond.Created("/new", Respond.View<PageExamples.SignInPage>()));
            rest.Get("/empty").To(() => Respond.Status(204, Respond.Json(null)));
            rest.Get("/tuple").To(() => (409, Respond.Json("taken")));
            rest.Get("/status/:status").To((int status) => Respond.Status(status, Respond.Json(1).WithHeader("X-Kept", "yes")));
        },
        services => Authentication.Shop.KeepKeysIn(services, new()).AddAntiforgery());
}
