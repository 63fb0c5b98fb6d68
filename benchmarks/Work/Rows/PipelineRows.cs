using Benchmarks.Apps;
using Benchmarks.Server;
using static Benchmarks.Work.Answers;

namespace Benchmarks.Work;

/// <summary>What runs around a handler, and results that are no plain value.</summary>
internal static class PipelineRows
{
    public static Row[] All { get; } =
    [
        Guarded("before", "a `Before` (minimal APIs: an endpoint filter)", "/guarded/7", limit: 0.95),
        Guarded("filter", "an endpoint filter", "/filtered/7", limit: 1.00),
        new("results", "`Results<Ok<T>, NotFound>`", Request.Get("/typed/7", Json), OneUser)
        {
            Limit = 1.00,
            Proofs = [new(Request.Get("/typed/8", Json), new(404))],
        },
        new("delete", "a `DELETE` that returns nothing (minimal APIs: `NoContent()`)", new("DELETE", "/sessions/7"), new(204, "", () => ""))
        {
            Limit = 1.10,
        },
        new("keyless", "the echoed `POST` under `Idempotent()`, with no key", Request.PostJson("/orders", Ann), OneUser),
    ];

    private static Row Guarded(string name, string title, string path, double limit)
    {
        var withoutKey = Request.Get(path, Json);
        return new(name, title, withoutKey.With(ApiKey.Header, ApiKey.Value), OneUser)
        {
            Limit = limit,
            Proofs = [new(withoutKey, Problem(403))],
        };
    }
}
