using Tonic.Fluent;

namespace Benchmarks.Apps;

/// <summary>The routes among which Tonic chooses, and those that refuse.</summary>
internal static class TonicSelection
{
    public static void Map(RestBuilder rest)
    {
        rest.Get("/reports/:id").Provides(TonicApp.Json).To(Handlers.Get);
        rest.Get("/reports/:id").Provides("text/csv").To(async (int id, UserStore store) => Users.ToCsv(await store.GetAsync(id)));

        rest.Get("/features/:id")
            .When(context => context.Http.Request.Headers[Handlers.BetaHeader] == "on", vary: Handlers.BetaHeader)
            .To(async (int id, UserStore store) => await store.GetAsync(id, "Beta"));
        rest.Get("/features/:id").To(Handlers.Get);

        rest.Get("/people/:id").Provides(TonicApp.Json, TonicApp.Xml).WithExtensions().To(Handlers.Get);
        rest.Get("/strict/:id").Provides(TonicApp.Json).To((int id) => Users.Find(id));
        rest.Get("/archive/:id").To(Handlers.Get);
    }
}
