using System.Security.Claims;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Http.Extensions;
using Tonic.Fluent.HttpResults;
using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.Manual;

/// <summary>The rows of the page on PHP that the examples of no other page run.</summary>
public class FromPhpTests
{
    [Theory]
    [InlineData("GET /USERS/7/", 200, "get 7")]
    [InlineData("POST /users/7", 200, "update 7")]
    [InlineData("LOCK /users/7", 200, "executed")]
    [InlineData("PUT /users/7", 405, null)]
    [InlineData("GET /users/7.json", 200, "get 7.json")]
    [InlineData("GET /nowhere", 404, "custom")]
    [InlineData("GET /foobar", 200, "foo")]
    [InlineData("GET /foo", 200, "foo")]
    [InlineData("GET /opt", 200, "none")]
    [InlineData("GET /opt/x", 200, "x")]
    [InlineData("GET /fruit/pear", 200, "pear")]
    [InlineData("GET /fruit/PEAR", 404, "custom")]
    [InlineData("GET /fruit/apple", 200, "apple")]
    [InlineData("GET /fruit/plum", 200, "specific")]
    [InlineData("GET /pair", 202, "queued")]
    [InlineData("GET /forward", 200, "executed")]
    [InlineData("GET /forward/instance", 200, "with data")]
    [InlineData("GET /view", 200, "<p>&lt;b&gt;</p>")]
    [InlineData("GET /json", 200, "\"text\"")]
    [InlineData("GET /where?a=1", 200, "GET http://localhost/where?a=1 1 http://localhost")]
    [InlineData("GET /cleared", 200, "kept")]
    [InlineData("GET /refused", 410, null)]
    [InlineData("GET /fatal", 500, "sorry")]
    [InlineData("GET /typed", 406, null, "Accept: text/html")]
    [InlineData("GET /typed", 200, "csv", "Accept: text/csv")]
    [InlineData("GET /typed", 200, "plain", "Accept: text/csv;q=0.5, text/plain")]
    [InlineData("GET /site/any", 200, "text/html", "Accept: image/png")]
    [InlineData("GET /site/own", 406, null, "Accept: image/png")]
    [InlineData("GET /manual", 304, "", "If-None-Match: \"1\"")]
    [InlineData("GET /me", 200, "ann True", "Authorization: Basic YW5uOnNlY3JldA==")]
    [InlineData("GET /me", 200, " False")]
    public async Task Each_counterpart_works(string request, int status, string? body, params string[] headers)
    {
        await using var app = await TestApp.StartTonic(
            Map, services => services.KeepKeysIn(new()).AddAuthentication().AddBasic(o => o.Validate = c => new(c.Password == "secret")));

        (await app.Send(request, headers)).Is(status, body).Has("X-Draft", null);
    }

    [Fact]
    public async Task Each_default_controller_is_a_result()
    {
        IResult[] results =
        [
            new BadRequest(), new Created(), new Forbidden(), new InternalServerError(), new MethodNotAllowed("PUT"),
            new MovedPermanently("/a"), new NotAcceptable(), new Unauthorized(), new NotFound(), new NotModified(), new Redirect("/a"),
        ];
        await using var app = await TestApp.StartTonic(rest => rest.Get("/:index").To((int index) => results[index]));

        var answers = await Task.WhenAll(results.Select((_, index) => app.Send($"GET /{index}")));

        Assert.Equal([400, 201, 403, 500, 405, 301, 406, 401, 404, 304, 302], answers.Select(answer => answer.Status));
    }

    [Fact]
    public async Task A_collection_and_its_members()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.MapResource<Teas>();
                rest.MapResource<OneTea>();
            },
            services => services.AddSingleton(new Dictionary<string, Tea>()));
        const string Json = "Content-Type: application/json";

        (await app.SendText("POST /teas", "sencha", "Content-Type: text/plain")).Is(415);
        (await app.SendText("POST /teas", """{"name":"sencha","price":4}""", Json)).Is(201).Has("Location", "/teas/sencha");
        (await app.SendText("PUT /teas/sencha", """{"name":"sencha","price":5}""", Json)).Is(200);
        (await app.Send("GET /teas")).Is(200, """[{"name":"sencha","price":5}]""");
        (await app.Send("DELETE /teas/sencha")).Is(204);
        (await app.Send("GET /teas/sencha")).Is(404);
    }

    private static void Map(RestBuilder rest)
    {
        rest.OnStatus(404, (_, _) => Respond.Status(404, "custom")).OnException<TimeoutException>((_, _) => Respond.Status(500, "sorry"));
        rest.Map("GET", "/users/:id").To<Users>();
        rest.Map("POST", "/users/{id}").To<Users>(nameof(Users.Update));
        rest.Map("LOCK", "/users/:id").To<Executor>();
        rest.Get("/foo(bar)?").To(() => "foo");
        rest.Get("/opt/:?bar").To((string bar = "none") => bar);
        rest.Get("/fruit/([a-z]+)").To((string name) => name);
        rest.Get("/fruit/apple").Priority(-1).To(() => "outranked");
        rest.Get("/fruit/plum").To(() => "specific");
        rest.Get("/pair").To(() => (202, "queued"));
        rest.Get("/forward").To(() => Respond.Forward<Executor>());
        rest.Get("/forward/instance").To(() => Respond.Forward(new Executor("with data")));
        rest.Get("/view").To(() => Respond.View<Paragraph>("<b>"));
        rest.Get("/json").To(() => Respond.Json("text"));
        rest.Get("/where").To((HttpRequest r) => $"{r.Method} {r.GetDisplayUrl()} {r.Query["a"]} {r.Scheme}://{r.Host}{r.PathBase}");
        rest.Get("/cleared").After((_, _) => "kept").To((HttpResponse response) =>
        {
            response.Headers["X-Draft"] = "1";
            response.Clear();
            return "replaced";
        });
        rest.Get("/refused").To(string () => throw new RestException(410));
        rest.Get("/fatal").To(string () => throw new TimeoutException());
        rest.Get("/typed").Accepts("text/csv").To(() => "csv");
        rest.Get("/typed").Accepts("text/plain").To(() => "plain");
        var site = rest.Mount("/site").Provides("text/html", "*");
        site.Get("/any").To((RestContext r) => r.MediaType);
        site.Get("/own").Accepts("text/plain").To(() => "x");
        rest.Get("/manual").To((HttpRequest request) => request.Headers.IfNoneMatch == "\"1\"" ? new NotModified() : Respond.Ok("x"));
        rest.Get("/me").To((ClaimsPrincipal user) => $"{user.Identity!.Name} {user.Identity.IsAuthenticated}");
    }

    public sealed record Tea(string Name, int Price);

    #region from-php-collection
    [Uri("/teas")]
    public class Teas(Dictionary<string, Tea> store)
    {
        [Method("GET"), Provides("application/json")]
        public Tea[] List() => [.. store.Values];

        [Method("POST"), Accepts("application/json")]
        public IResult Add(Tea tea, RestContext rest) =>
            store.TryAdd(tea.Name, tea) ? Respond.Created(rest.Link<OneTea>(new { id = tea.Name })) : Respond.Conflict();
    }

    [Uri("/teas/:id")]
    public class OneTea(Dictionary<string, Tea> store)
    {
        public Tea? Get(string id) => store.GetValueOrDefault(id);

        public Tea Put(string id, Tea tea) => store[id] = tea;

        public void Delete(string id) => store.Remove(id);
    }
    #endregion

    public class Users
    {
        public string Get(string id) => $"get {id}";

        public string Update(RestContext rest) => $"update {rest.Param("id")}";
    }

    public class Executor(string text = "executed") : IController
    {
        public ValueTask<IResult> ExecuteAsync(RestContext rest) => new(Respond.Ok(text));
    }

    public class Paragraph : ComponentBase
    {
        [Parameter]
        public string Model { get; set; } = "";

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.OpenElement(0, "p");
            builder.AddContent(1, Model);
            builder.CloseElement();
        }
    }
}
