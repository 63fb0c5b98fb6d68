using System.Diagnostics;
using Benchmarks.Apps;
using Benchmarks.Work;
using Benchmarks.Workers;

namespace Benchmarks.Sections;

/// <summary>The time from launching a process to its first answer, and the memory that it then holds.</summary>
internal static class StartSection
{
    private const double Limit = 0.25;

    public static async Task CompareAsync()
    {
        var starts = await MeasureAsync([new(App.LargeMinimal, 1_000), new(App.LargeTonic, 1_000)], launches: 5);
        var (minimal, tonic) = (starts[0].Milliseconds, starts[1].Milliseconds);
        var ratio = tonic / minimal;
        Table.Print(
            "From launching the process to the first answer:",
            ["App", App.Minimal.Title, App.Tonic.Title, "Ratio", "Limit"],
            [["1,000 routes, a tenth regexes", $"{minimal:N0} ms", $"{tonic:N0} ms", $"{ratio:F2}", Numbers.Verdict(ratio, Limit)]]);
    }

    public static async Task GrowAsync()
    {
        int[] sizes = [10, 1_000, 5_000, 10_000];
        var starts = await MeasureAsync([.. sizes.Select(routes => new Entrant(App.LargeTonic, routes))], launches: 3);
        Table.Print(
            "Tonic's start by the size of the app. Growth is linear if a route costs no more in the later rows:",
            ["Routes", "First answer", "Per added route", "Live heap", "Per added route", "Working set"],
            starts.Zip(starts.Prepend(null), (start, smaller) => new[]
            {
                $"{start!.Routes:N0}",
                $"{start.Milliseconds:N0} ms",
                smaller is null ? "" : $"{(start.Milliseconds - smaller.Milliseconds) / (start.Routes - smaller.Routes):F3} ms",
                Numbers.Megabytes(start.Heap),
                smaller is null ? "" : $"{(start.Heap - smaller.Heap) / (start.Routes - smaller.Routes):N0} B",
                Numbers.Megabytes(start.WorkingSet),
            }));
    }

    private static async Task<Start[]> MeasureAsync(Entrant[] entrants, int launches)
    {
        var starts = new List<(Entrant Entrant, double Milliseconds, long WorkingSet, long Heap)>();
        foreach (var entrant in Enumerable.Repeat(entrants, launches).SelectMany(turn => turn))
        {
            var clock = Stopwatch.StartNew();
            using var worker = new WorkerProcess(entrant.App, entrant.Routes);
            await worker.CheckAsync(Rows.Named("hit"));
            starts.Add((entrant, clock.Elapsed.TotalMilliseconds, worker.WorkingSet, await worker.LiveHeapAsync()));
        }

        return [.. starts.GroupBy(start => start.Entrant).Select(app => new Start(
            app.Key.Routes,
            app.Median(start => start.Milliseconds),
            app.Median(start => start.WorkingSet),
            app.Median(start => start.Heap)))];
    }

    private sealed record Start(int Routes, double Milliseconds, double WorkingSet, double Heap);
}
