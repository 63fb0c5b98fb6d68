using Benchmarks.Apps;
using Benchmarks.Workers;

namespace Benchmarks.Sections;

/// <summary>Whether large bodies pass through Kestrel and Tonic without being held.</summary>
internal static class TransfersSection
{
    private const int Size = 100_000_000;
    private const double LimitInMegabytes = 20;

    public static async Task RunAsync() => Table.Print(
        "What one large body over loopback adds to the server's working set, at its peak:",
        ["Body", "Size", "Added", "Limit"],
        [
            await MeasureAsync("a `Stream` response", Download("/bytes", "*/*")),
            await MeasureAsync("an `IAsyncEnumerable` as JSON", Download("/sequence", "application/json")),
            await MeasureAsync("an `IAsyncEnumerable` as XML", Download("/sequence", "application/xml")),
            await MeasureAsync("an upload to a `Stream` parameter", UploadAsync),
        ]);

    // Each transfer has a new process, lest it reuse memory that an earlier one took.
    private static async Task<string[]> MeasureAsync(string title, Func<HttpClient, int, Task<long>> transferAsync)
    {
        using var worker = new WorkerProcess(App.Memory, listen: true, collectOften: true);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await worker.AddressAsync() };

        // Small transfers first, so that the memory which the JIT takes is not counted.
        for (var i = 0; i < 20; i++)
        {
            await transferAsync(client, Size / 100);
            await Task.Delay(50);
        }

        var before = worker.WorkingSet;
        var peak = before;
        var transfer = transferAsync(client, Size);
        while (!transfer.IsCompleted)
        {
            await Task.Delay(2);
            peak = Math.Max(peak, worker.WorkingSet);
        }

        var size = await transfer;
        var added = peak - before;
        return size >= Size
            ? [title, Numbers.Megabytes(size), Numbers.Megabytes(added), Numbers.Verdict(added / 1e6, LimitInMegabytes, "F0", " MB")]
            : throw new BenchmarkException($"Only {size:N0} bytes arrived of {title}.");
    }

    private static Func<HttpClient, int, Task<long>> Download(string path, string accept) => async (client, size) =>
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{path}/{size}") { Headers = { { "Accept", accept } } };
        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return await MemoryApp.CountAsync(await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync());
    };

    private static async Task<long> UploadAsync(HttpClient client, int size)
    {
        using var content = new ByteArrayContent(new byte[size]) { Headers = { ContentType = new("application/octet-stream") } };
        using var response = await client.PostAsync("/bytes", content);
        return await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<long>();
    }
}
