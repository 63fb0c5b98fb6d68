namespace Benchmarks.Apps;

/// <summary><c>ETag</c>, <c>Cache-Control</c> and the 304 by hand. As on Tonic, a 304 loads only the version.</summary>
internal static class MinimalCaching
{
    public static void Map(WebApplication app) =>
        app.MapGet("/cached/{id}", async Task<IResult> (int id, HttpContext http, UserStore store) =>
        {
            var version = await store.VersionAsync(id);
            if (version is null)
            {
                return TypedResults.NotFound();
            }

            var tag = $"\"{version}\"";
            http.Response.Headers.ETag = tag;
            http.Response.Headers.CacheControl = "max-age=60, must-revalidate";
            if (http.Request.Headers.IfNoneMatch == tag)
            {
                return TypedResults.StatusCode(StatusCodes.Status304NotModified);
            }

            return TypedResults.Ok(await store.GetAsync(id));
        });
}
