using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Net.Http.Headers;

namespace Benchmarks.Apps;

/// <summary>The baseline. It negotiates nothing; the 304, the 406 and the XML are written by hand.</summary>
internal static class MinimalApp
{
    private static readonly MediaTypeHeaderValue Json = new("application/json");

    public static WebApplication Build(WebApplicationBuilder builder)
    {
        var app = builder.Build();
        MapPlainRoutes(app);
        app.MapGet("/negotiated/{id}", (int id) => Users.Find(id));
        app.MapGet("/xml/{id}", (int id) => TypedResults.Bytes(Users.ToXml(Users.Find(id)), "application/xml"));
        app.MapGet("/strict/{id}", Results<Ok<User>, ProblemHttpResult> (int id, HttpRequest request) =>
            request.GetTypedHeaders().Accept.Any(Json.IsSubsetOf)
                ? TypedResults.Ok(Users.Find(id))
                : TypedResults.Problem("Available as application/json.", statusCode: StatusCodes.Status406NotAcceptable));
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
