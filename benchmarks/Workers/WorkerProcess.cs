using System.Diagnostics;
using Benchmarks.Apps;
using Benchmarks.Work;

namespace Benchmarks.Workers;

/// <summary>Starts a <see cref="Worker"/> and gives it orders. Between orders it is idle.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private readonly App app;
    private readonly Process process;

    /// <summary>Returns at once; the first order waits for the app to start.</summary>
    /// <param name="app">What to host.</param>
    /// <param name="routes">The size of a <see cref="LargeApp"/>.</param>
    /// <param name="listen">Whether to serve a loopback port with Kestrel.</param>
    /// <param name="collectOften">
    /// Whether to use the workstation collector with a 4 MB nursery. With the default, most timed slices would see no collection, so
    /// a median would leave out the cost of garbage; and the working set would show the collector's budget, not what the app holds.
    /// </param>
    public WorkerProcess(App app, int routes = 0, bool listen = false, bool collectOften = false)
    {
        this.app = app;
        string[] urls = listen ? ["--urls", "http://127.0.0.1:0"] : [];
        var program = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "Benchmarks.exe" : "Benchmarks");
        var start = new ProcessStartInfo(program, [Worker.Argument, app.Name, "--routes", $"{routes}", .. urls])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        if (collectOften)
        {
            start.Environment["DOTNET_gcServer"] = "0";
            start.Environment["DOTNET_gcConcurrent"] = "0";
            start.Environment["DOTNET_GCgen0size"] = "0x400000";
        }

        process = Process.Start(start)!;
    }

    public long WorkingSet
    {
        get
        {
            process.Refresh();
            return process.WorkingSet64;
        }
    }

    public Task CheckAsync(Row row) => AskAsync($"check {row.Name}");

    public Task WarmAsync(IEnumerable<Row> rows) => AskAsync($"warm {string.Join(' ', rows.Select(row => row.Name))}");

    public async Task<(double Nanoseconds, double Bytes)> TimeAsync(Row row)
    {
        var figures = (await AskAsync($"time {row.Name}")).Split(' ');
        return (Numbers.Parse<double>(figures[0]), Numbers.Parse<double>(figures[1]));
    }

    public Task FloodAsync(Flood flood, int count) => AskAsync($"flood {flood.Name} {count}");

    public async Task<long> LiveHeapAsync() => Numbers.Parse<long>(await AskAsync("heap"));

    public async Task<Uri> AddressAsync(Setup setup = Setup.Plain) => new(await AskAsync($"address {setup}"));

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private async Task<string> AskAsync(string command)
    {
        await process.StandardInput.WriteLineAsync(command);
        return await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(5))
            ?? throw new BenchmarkException($"{app.Title} failed at '{command}'.");
    }
}
