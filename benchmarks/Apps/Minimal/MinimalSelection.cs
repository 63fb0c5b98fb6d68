using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Net.Http.Headers;

namespace Benchmarks.Apps;

/// <summary>Choosing and refusing by hand, with the <c>Vary</c>, <c>Allow</c> and problem details that Tonic sends.</summary>
internal static class MinimalSelection
{
    private static readonly MediaTypeHeaderValue Json = new("application/json");

    public static void Map(WebApplication app)
    {
        // A search for the type is what people write. It is far cheaper than parsing the header, and ignores weights.
        app.MapGet("/reports/{id}", async Task<IResult> (int id, HttpContext http, UserStore store) =>
        {
            http.Response.Headers.Vary = HeaderNames.Accept;
            var user = await store.GetAsync(id);
            var wantsCsv = http.Request.Headers.Accept.ToString().Contains("text/csv", StringComparison.OrdinalIgnoreCase);
            return wantsCsv ? TypedResults.Text(Users.ToCsv(user), "text/csv") : TypedResults.Ok(user);
        });

        app.MapGet("/features/{id}", async (int id, HttpContext http, UserStore store) =>
        {
            http.Response.Headers.Vary = Handlers.BetaHeader;
            var isBeta = http.Request.Headers[Handlers.BetaHeader] == "on";
            return isBeta ? await store.GetAsync(id, "Beta") : await store.GetAsync(id);
        });

        app.MapGet("/people/{id}.json", Handlers.Get);

        app.MapGet("/strict/{id}", Results<Ok<User>, ProblemHttpResult> (int id, HttpRequest request) =>
            request.GetTypedHeaders().Accept.Any(Json.IsSubsetOf)
                ? TypedResults.Ok(Users.Find(id))
                : TypedResults.Problem("Available as application/json.", statusCode: StatusCodes.Status406NotAcceptable));

        // Routing's own 405 has no body.
        app.MapGet("/archive/{id}", Handlers.Get);
        app.MapMethods("/archive/{id}", ["POST", "PUT", "PATCH", "DELETE"], (HttpContext http) =>
        {
            http.Response.Headers.Allow = "GET, HEAD, OPTIONS";
            return TypedResults.Problem($"{http.Request.Method} is not allowed here.", statusCode: StatusCodes.Status405MethodNotAllowed);
        });
    }
}
