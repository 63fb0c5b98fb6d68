using Benchmarks.Apps;
using Benchmarks.Server;
using static Benchmarks.Work.Answers;

namespace Benchmarks.Work;

/// <summary>Tags, lifetimes and 304s. The other contenders write them by hand.</summary>
internal static class CachingRows
{
    private const string Lifetime = "max-age=60, must-revalidate";

    private static readonly Request Cached = Request.Get("/cached/7", Json);
    private static readonly Expected Fresh = OneUser.With("ETag", Users.Tag).With("Cache-Control", Lifetime);
    private static readonly Expected NotModified = new Expected(304, Body: () => "").With("ETag", Users.Tag);

    public static Row[] All { get; } =
    [
        new("cached", "a 200 with `ETag` and `Cache`", Cached, Fresh)
        {
            Limit = 1.10,
            Proofs = [new(Cached.With("If-None-Match", "\"v0\""), Fresh)],
        },
        new("cached-304", "its 304", Cached.With("If-None-Match", Users.Tag), NotModified.With("Cache-Control", Lifetime)) { Limit = 1.15 },
        new("304", "a 304 for a constant tag", Request.Get("/tagged/7", Json).With("If-None-Match", Users.Tag), NotModified)
        {
            Peers = App.Peers,
        },
    ];
}
