using System.Net.ServerSentEvents;
using System.Net.WebSockets;
using System.Threading.Channels;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Platform;

/// <summary>What minimal APIs offer on an endpoint itself.</summary>
public class EndpointTests
{
    [Theory, BothWays]
    public async Task Groups_give_their_prefix_metadata_and_filters_outermost_first(Way way)
    {
        await using var app = await Ways.Start(app =>
        {
            var outer = app.MapGroup("/{tenant:alpha}").AddEndpointFilter(new Wrap("outer"));
            var inner = outer.MapGroup("/v1");
            way.Map(inner, "GET /items/{id}", (string tenant, int id, HttpContext http) =>
                $"{tenant} {id} {http.GetEndpoint()!.Metadata.GetMetadata<ITagsMetadata>()!.Tags[0]}").AddEndpointFilter(new Wrap("own"));
            inner.AddEndpointFilter(new Wrap("inner")).WithTags("late");
        });

        (await app.Send("GET /acme/v1/items/7")).Is(200, "outer(inner(own(acme 7 late)))");
        (await app.Send("GET /4/v1/items/7")).Is(404);
    }

    [Theory, BothWays]
    public async Task Filters_get_services_the_method_and_the_arguments(Way way)
    {
        await using var app = await Ways.Start(
            app => way.Map(app, "GET /{count}", (int count) => $"{count}").AddEndpointFilter<Wrap>()
                .AddEndpointFilterFactory((factory, next) => invocation =>
                {
                    invocation.Arguments[0] = invocation.GetArgument<int>(0) + factory.MethodInfo.GetParameters()[0].Name!.Length;
                    return next(invocation);
                }),
            services => services.AddSingleton("service"));

        (await app.Send("GET /10")).Is(200, "service(15)");
    }

    [Theory, BothWays]
    public async Task Links_lead_to_named_routes(Way way)
    {
        await using var app = await Ways.Start(app =>
        {
            way.Map(app.MapGroup("/api"), "GET /items/{id:int}/{part?}", () => "item").WithName("item");
            way.Map(app, "POST /items", () => TypedResults.CreatedAtRoute(new Parcel("ann"), "item", new { id = 7 }));
            way.Map(app, "GET /moved", () => Results.RedirectToRoute("item", new { id = 8, part = "a b", q = 1 }));
        });
        var (links, parser) = (app.App.Services.GetRequiredService<LinkGenerator>(), app.App.Services.GetRequiredService<LinkParser>());

        Assert.Equal("/api/items/7", links.GetPathByName("item", new { id = 7 }));
        Assert.Null(links.GetPathByName("item", new { id = "x" }));
        Assert.Equal("7", parser.ParsePathByEndpointName("item", "/api/items/7")!["id"]);
        (await app.Send("POST /items")).Is(201, """{"to":"ann","kilos":1}""").Has("Location", "http://localhost/api/items/7");
        (await app.Send("GET /moved")).Is(302).Has("Location", "http://localhost/api/items/8/a%20b?q=1");
    }

    [Theory]
    [InlineData("/items/:id", "/items/7")]
    [InlineData("/items/:id(.:format)", "/items/7")]
    [InlineData("/items/(?<id>[0-9]+)", "/items/7")]
    [InlineData("/items/([0-9]+)/edit", "/items/7/edit")]
    [InlineData("/items/*id/edit", "/items/7/edit")]
    [InlineData("/items/(?<id>[a-z]+)", null)]
    public async Task LinkGenerator_knows_every_notation(string uri, string? link)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get(uri).WithName("item").To((string id) => id));

        Assert.Equal(link, app.App.Services.GetRequiredService<LinkGenerator>().GetPathByName("item", new { id = 7 }));
    }

    [Theory, BothWays]
    public async Task AsParameters_and_keyed_services_bind(Way way)
    {
        await using var app = await Ways.Start(
            app => way.Map(app, "PUT /{id}", ([AsParameters] Arguments all, [FromKeyedServices("b")] string b) =>
                $"{all.Id} {all.Page} {all.Trace} {all.Parcel.To} {all.A} {b}"),
            services => services.AddKeyedSingleton("a", "first").AddKeyedSingleton("b", "second"));

        (await app.SendText("PUT /7?page=2", """{"to":"ann"}""", Ways.Json, "X-Trace: t")).Is(200, "7 2 t ann first second");
        (await app.SendText("PUT /7?page=x", """{"to":"ann"}""", Ways.Json, "X-Trace: t")).Is(400);
    }

    [Theory, BothWays]
    public async Task A_union_of_results_answers_with_each(Way way)
    {
        await using var app = await Ways.Start(app => way.Map(app, "GET /{id}", Find));
        static Results<Ok<Parcel>, NotFound, BadRequest<string>> Find(int id) =>
            id == 1 ? TypedResults.Ok(new Parcel("ann")) : id == 2 ? TypedResults.NotFound() : TypedResults.BadRequest("no");

        (await app.Send("GET /1")).Is(200, """{"to":"ann","kilos":1}""").Has("Content-Type", "application/json; charset=utf-8");
        (await app.Send("GET /2")).Is(404, "");
        (await app.Send("GET /3")).Is(400, "\"no\"");
    }

    [Theory, BothWays]
    public async Task Server_sent_events_arrive_one_by_one(Way way)
    {
        var events = Channel.CreateUnbounded<SseItem<Parcel>>();
        await using var app = await Ways.Start(
            app => way.Map(app, "GET /", () => TypedResults.ServerSentEvents(events.Reader.ReadAllAsync())), kestrel: true);
        events.Writer.TryWrite(new(new("ann"), "parcel"));

        using var response = await app.Client.GetAsync("/", HttpCompletionOption.ResponseHeadersRead);
        using var lines = new StreamReader(await response.Content.ReadAsStreamAsync());

        Assert.Equal("text/event-stream", response.Content.Headers.ContentType!.MediaType);
        Assert.Equal("event: parcel", await lines.ReadLineAsync());
        Assert.Equal("""data: {"to":"ann","kilos":1}""", await lines.ReadLineAsync());
        events.Writer.Complete();
        Assert.Equal("\n", await lines.ReadToEndAsync());
    }

    [Theory, BothWays]
    public async Task A_web_socket_can_be_accepted(Way way)
    {
        await using var app = await Ways.Start(
            app =>
            {
                app.UseWebSockets();
                way.Map(app, "GET /", async (HttpContext http) =>
                {
                    using var accepted = await http.WebSockets.AcceptWebSocketAsync();
                    await accepted.CloseAsync(WebSocketCloseStatus.NormalClosure, "bye", default);
                });
            },
            kestrel: true);
        using var socket = new ClientWebSocket();

        await socket.ConnectAsync(new($"ws://{app.Client.BaseAddress!.Authority}/"), app.Client, default);

        Assert.Equal("bye", (await socket.ReceiveAsync(new ArraySegment<byte>([]), default)).CloseStatusDescription);
        await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, default);
        await app.App.StopAsync();
        Assert.Empty(app.Logs.Errors);
    }

    private sealed record Arguments(
        int Id, int? Page, [FromHeader(Name = "X-Trace")] string Trace, Parcel Parcel, [FromKeyedServices("a")] string A);

    private sealed class Wrap(string name) : IEndpointFilter
    {
        public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next) =>
            $"{name}({await next(context)})";
    }
}
