using Microsoft.AspNetCore.Http.HttpResults;

namespace Benchmarks.Apps;

/// <summary>The baseline. What minimal APIs have no feature for is written by hand.</summary>
internal static class MinimalApp
{
    public static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.Services.AddUsers();
        var app = builder.Build();
        MapPlainRoutes(app);
        app.MapGet("/negotiated/{id}", (int id) => Users.Find(id));
        app.MapGet("/xml/{id}", (int id) => TypedResults.Bytes(Users.ToXml(Users.Find(id)), "application/xml"));
        MinimalInput.Map(app);
        MinimalPipeline.Map(app);
        MinimalSelection.Map(app);
        MinimalCaching.Map(app);
        MinimalScoped.Map(app);
        return app;
    }

    /// <summary>The routes that a Carter module writes in the very same way.</summary>
    public static void MapPlainRoutes(IEndpointRouteBuilder app)
    {
        app.MapGet("/users/{id}", (int id) => Users.Find(id));
        app.MapPost("/users", (User user) => user);
        app.MapGet("/names/{name:regex(^[a-z]+-[0-9]+$)}", (string name) => Users.Named(name));
        app.MapGet("/greeting", () => Users.Greeting);
        app.MapGet("/classes/{id}", (int id) => Users.Find(id));
        app.MapGet("/everyone", () => Users.All);
        app.MapGet("/tagged/{id}", Results<Ok<User>, StatusCodeHttpResult> (int id, HttpContext http) =>
        {
            http.Response.Headers.ETag = Users.Tag;
            return http.Request.Headers.IfNoneMatch == Users.Tag
                ? TypedResults.StatusCode(StatusCodes.Status304NotModified)
                : TypedResults.Ok(Users.Find(id));
        });
    }
}
