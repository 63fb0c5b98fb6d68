using Tonic.Fluent;

namespace Benchmarks.Apps;

/// <summary>The routes whose service lives for one request.</summary>
internal static class TonicScoped
{
    public static void Map(RestBuilder rest)
    {
        rest.Get("/scoped/:id").To(async (int id, UserSession session) => await session.Store.GetAsync(id));
        rest.Get("/scoped-tagged/:id")
            .ETag((int id, UserSession session) => session.Store.VersionAsync(id))
            .To(async (int id, UserSession session) => await session.Store.GetAsync(id));
    }
}
