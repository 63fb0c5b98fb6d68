using Benchmarks.Apps;
using Benchmarks.Work;
using Benchmarks.Workers;

namespace Benchmarks.Sections;

/// <summary>Whether memory stays flat under requests that never repeat. A bounded record may fill during the first half.</summary>
internal static class FloodsSection
{
    private const int Half = 500_000;

    // Two bytes a request: less than anything that could be kept for each.
    private const double LimitInMegabytes = 1;

    public static async Task RunAsync() => Table.Print(
        "Tonic's live heap under a million requests that never repeat:",
        ["Requests", "After 1,000", "After half", "After all", "Limit on the second half's growth"],
        await Task.WhenAll(Flood.All.Select(MeasureAsync)));

    private static async Task<string[]> MeasureAsync(Flood flood)
    {
        using var worker = new WorkerProcess(App.Memory, collectOften: true);
        var (first, half, all) = (await HeapAfterAsync(1_000), await HeapAfterAsync(Half - 1_000), await HeapAfterAsync(Half));
        return
        [
            flood.Title,
            Numbers.Megabytes(first),
            Numbers.Megabytes(half),
            Numbers.Megabytes(all),
            Numbers.Verdict((all - half) / 1e6, LimitInMegabytes, "F0", " MB"),
        ];

        async Task<long> HeapAfterAsync(int requests)
        {
            await worker.FloodAsync(flood, requests);
            return await worker.LiveHeapAsync();
        }
    }
}
