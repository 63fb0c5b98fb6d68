namespace Benchmarks.Apps;

/// <summary>The routes with something around the handler, or with a result that is no plain value.</summary>
internal static class MinimalPipeline
{
    public static void Map(WebApplication app)
    {
        app.MapGet("/guarded/{id}", Handlers.Get).AddEndpointFilter(ApiKey.FilterAsync);
        app.MapGet("/filtered/{id}", Handlers.Get).AddEndpointFilter(ApiKey.FilterAsync);
        app.MapGet("/typed/{id}", Handlers.Find);
        app.MapPost("/orders", (User user) => user);
        app.MapDelete("/sessions/{id}", async (int id, UserStore store) =>
        {
            await store.RemoveAsync(id);
            return TypedResults.NoContent();
        });
    }
}
