using Benchmarks.Apps;
using Benchmarks.Server;
using static Benchmarks.Work.Answers;

namespace Benchmarks.Work;

/// <summary>The other rows' service is a singleton, which Tonic gets without a scope. These show the cost where it cannot.</summary>
internal static class ScopedServiceRows
{
    private static readonly Request Tagged = Request.Get("/scoped-tagged/7", Json);

    public static Row[] All { get; } =
    [
        new("scoped", "`GET /users/:id` from a scoped service", Request.Get("/scoped/7", Json), OneUser),
        new("scoped-304", "a 304 from a scoped service", Tagged.With("If-None-Match", Users.Tag), new Expected(304, Body: () => ""))
        {
            Proofs = [new(Tagged, OneUser.With("ETag", Users.Tag))],
        },
    ];
}
