using Tonic.Fluent;

namespace Benchmarks.Apps;

/// <summary>The routes with something around the handler, or with a result that is no plain value.</summary>
internal static class TonicPipeline
{
    public static void Map(RestBuilder rest)
    {
        rest.Get("/guarded/:id").Before(context => ApiKey.IsIn(context.Http.Request) ? null : Respond.Forbidden()).To(Handlers.Get);
        rest.Get("/filtered/:id").To(Handlers.Get).AddEndpointFilter(ApiKey.FilterAsync);
        rest.Get("/typed/:id").To(Handlers.Find);
        rest.Post("/orders").Accepts(TonicApp.Json).Idempotent().To((User user) => user);
        rest.Delete("/sessions/:id").To(async (int id, UserStore store) => await store.RemoveAsync(id));
    }
}
