using Benchmarks.Apps;
using Benchmarks.Server;
using static Benchmarks.Work.Answers;

namespace Benchmarks.Work;

/// <summary>Choosing among routes, and refusing. Minimal APIs do both by hand.</summary>
internal static class SelectionRows
{
    public static Row[] All { get; } =
    [
        new("two-routes", "two routes on a URI, JSON and CSV", Request.Get("/reports/7", Json), OneUser.With("Vary", "Accept"))
        {
            Limit = 1.15,
            Proofs = [new(Request.Get("/reports/7", "text/csv"), new(200, "text/csv", () => "id,name,email\n7,Ann,ann@example.com\n"))],
        },
        new("when", "a `When` on a header, with a default route",
            Request.Get("/features/7", Json).With(Handlers.BetaHeader, "on"), UserNamed("Beta").With("Vary", Handlers.BetaHeader))
        {
            Limit = 1.15,
            Proofs = [new(Request.Get("/features/7", Json), OneUser.With("Vary", Handlers.BetaHeader))],
        },
        new("suffix", "`/people/7.json` by `WithExtensions()` (minimal APIs: `{id}.json`)", Request.Get("/people/7.json", "*/*"), OneUser)
        {
            Limit = 1.25,
        },
        new("406", "a 406 (minimal APIs: by hand; MVC: no body)", Request.Get("/strict/7", "image/png"), new(406))
        {
            Limit = 1.50,
            Peers = [App.Mvc],
            Proofs = [new(Request.Get("/strict/7", Json), OneUser)],
        },
        new("405", "a 405 with problem details (minimal APIs: by hand)",
            new("DELETE", "/archive/7", ("Accept", Json)), Problem(405).With("Allow", "GET, HEAD, OPTIONS"))
        {
            Limit = 1.50,
            Proofs = [new(Request.Get("/archive/7", Json), OneUser)],
        },
    ];
}
