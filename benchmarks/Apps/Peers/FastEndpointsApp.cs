using FastEndpoints;

namespace Benchmarks.Apps;

/// <summary>FastEndpoints negotiates nothing, so it sits out the 406 and the XML.</summary>
internal static class FastEndpointsApp
{
    public static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.Services.AddFastEndpoints();
        var app = builder.Build();
        app.UseFastEndpoints(config => config.Endpoints.Configurator = endpoint => endpoint.AllowAnonymous());
        return app;
    }

    internal sealed class ById
    {
        public int Id { get; set; }
    }

    internal sealed class ByName
    {
        public string Name { get; set; } = "";
    }

    internal sealed class GetUser : Endpoint<ById, User>
    {
        public override void Configure() => Get("/users/{id}", "/negotiated/{id}", "/classes/{id}");

        public override Task HandleAsync(ById req, CancellationToken ct) => Send.OkAsync(Users.Find(req.Id), ct);
    }

    internal sealed class EchoUser : Endpoint<User, User>
    {
        public override void Configure() => Post("/users");

        public override Task HandleAsync(User req, CancellationToken ct) => Send.OkAsync(req, ct);
    }

    internal sealed class GetNamed : Endpoint<ByName, User>
    {
        public override void Configure() => Get("/names/{name:regex(^[a-z]+-[0-9]+$)}");

        public override Task HandleAsync(ByName req, CancellationToken ct) => Send.OkAsync(Users.Named(req.Name), ct);
    }

    internal sealed class GetGreeting : EndpointWithoutRequest
    {
        public override void Configure() => Get("/greeting");

        public override Task HandleAsync(CancellationToken ct) => Send.StringAsync(Users.Greeting, cancellation: ct);
    }

    internal sealed class GetEveryone : EndpointWithoutRequest<List<User>>
    {
        public override void Configure() => Get("/everyone");

        public override Task HandleAsync(CancellationToken ct) => Send.OkAsync(Users.All, ct);
    }

    internal sealed class GetTagged : Endpoint<ById, User>
    {
        public override void Configure() => Get("/tagged/{id}");

        public override Task HandleAsync(ById req, CancellationToken ct)
        {
            HttpContext.Response.Headers.ETag = Users.Tag;
            return HttpContext.Request.Headers.IfNoneMatch == Users.Tag ? Send.NotModifiedAsync(ct) : Send.OkAsync(Users.Find(req.Id), ct);
        }
    }
}
