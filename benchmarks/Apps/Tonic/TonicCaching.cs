using Tonic.Fluent;

namespace Benchmarks.Apps;

internal static class TonicCaching
{
    public static void Map(RestBuilder rest) =>
        rest.Get("/cached/:id")
            .ETagAsync(context => context.Service<UserStore>().VersionAsync(Numbers.Parse<int>(context.Param("id")!)))
            .Cache(60)
            .To(Handlers.Get);
}
