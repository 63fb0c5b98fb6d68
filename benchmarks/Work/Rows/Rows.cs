using Benchmarks.Apps;
using Benchmarks.Server;
using static Benchmarks.Work.Answers;

namespace Benchmarks.Work;

/// <summary>Everything that is timed, with Tonic's limits.</summary>
internal static class Rows
{
    /// <summary>The rows on which the contenders are compared.</summary>
    public static Row[] Compared { get; } =
        [.. BasicRows.All, .. InputRows.All, .. PipelineRows.All, .. SelectionRows.All, .. CachingRows.All, .. ScopedServiceRows.All];

    /// <summary>The rows on which a <see cref="LargeApp"/> of many routes is compared with one of few.</summary>
    public static Row[] Scaled { get; } =
    [
        new("hit", "a route with a placeholder", Request.Get("/r1/7", Json), OneUser) { Limit = 1.30 },
        new("regex-hit", "a regex route", Request.Get("/r10/ann-1", Json), UserNamed("ann-1")) { Limit = 1.30 },
        new("404", "a 404", Request.Get("/nothing/7", Json), new(404)) { Limit = 1.30 },
        new("regex-404", "a 404 that a regex decides", Request.Get("/r10/ann-x", Json), new(404)) { Limit = 1.30 },
        new("scale-405", "a 405", new("DELETE", "/r1/7"), new(405)) { Limit = 1.30 },
    ];

    public static Row[] All { get; } = [.. Compared, .. Scaled];

    public static Row Named(string name) => All.Single(row => row.Name == name);
}
