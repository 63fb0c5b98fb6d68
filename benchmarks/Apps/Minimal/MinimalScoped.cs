namespace Benchmarks.Apps;

/// <summary>The routes whose service lives for one request.</summary>
internal static class MinimalScoped
{
    public static void Map(WebApplication app)
    {
        app.MapGet("/scoped/{id}", async (int id, UserSession session) => await session.Store.GetAsync(id));
        app.MapGet("/scoped-tagged/{id}", async Task<IResult> (int id, HttpContext http, UserSession session) =>
        {
            var tag = $"\"{await session.Store.VersionAsync(id)}\"";
            http.Response.Headers.ETag = tag;
            return http.Request.Headers.IfNoneMatch == tag
                ? TypedResults.StatusCode(StatusCodes.Status304NotModified)
                : TypedResults.Ok(await session.Store.GetAsync(id));
        });
    }
}
