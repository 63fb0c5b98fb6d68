using Benchmarks.Apps;
using Benchmarks.Work;

namespace Benchmarks.Workers;

/// <summary>One column of a race: an app, with its size if it is a <see cref="LargeApp"/>.</summary>
internal sealed record Entrant(App App, int Routes = 0);

/// <summary>The cost of one request: medians over every slice, and the median time in each process.</summary>
internal sealed record Cost(double Nanoseconds, double Bytes, double[] NanosecondsByProcess);

/// <summary>Times entrants in turns of a few milliseconds, so that whatever disturbs the machine disturbs them all alike.</summary>
internal static class Race
{
    /// <summary>Each entrant runs in several processes, since no two get quite the same code from the JIT.</summary>
    /// <param name="entrants">Who runs.</param>
    /// <param name="mix">What they warm up on. Given every row, a run of a few rows agrees with a full one.</param>
    /// <param name="rows">What is timed.</param>
    /// <param name="options">The numbers of processes and rounds.</param>
    public static async Task<Dictionary<(Entrant, Row), Cost>> RunAsync(Entrant[] entrants, Row[] mix, Row[] rows, Options options)
    {
        var runners = (from _ in Enumerable.Range(0, options.Processes)
                       from entrant in entrants
                       select (Entrant: entrant, Worker: new WorkerProcess(entrant.App, entrant.Routes, collectOften: true))).ToArray();
        try
        {
            await Task.WhenAll(runners.Select(runner => PrepareAsync(runner.Worker, [.. mix.Where(row => row.Suits(runner.Entrant.App))])));

            var slices = new List<(Entrant Entrant, Row Row, WorkerProcess Worker, double Nanoseconds, double Bytes)>();
            for (var round = 0; round < options.Rounds; round++)
            {
                foreach (var row in rows)
                {
                    foreach (var (entrant, worker) in runners.Where(runner => row.Suits(runner.Entrant.App)).Shuffle())
                    {
                        var (nanoseconds, bytes) = await worker.TimeAsync(row);
                        slices.Add((entrant, row, worker, nanoseconds, bytes));
                    }
                }
            }

            return slices.GroupBy(slice => (slice.Entrant, slice.Row)).ToDictionary(cell => cell.Key, cell => new Cost(
                cell.Median(slice => slice.Nanoseconds),
                Math.Round(cell.Median(slice => slice.Bytes)),
                [.. cell.GroupBy(slice => slice.Worker).Select(process => process.Median(slice => slice.Nanoseconds))]));
        }
        finally
        {
            Array.ForEach(runners, runner => runner.Worker.Dispose());
        }
    }

    private static async Task PrepareAsync(WorkerProcess worker, Row[] rows)
    {
        foreach (var row in rows)
        {
            await worker.CheckAsync(row);
        }

        // Start-up's garbage is collected now, not during a slice.
        await worker.LiveHeapAsync();
        await worker.WarmAsync(rows);
    }
}
