using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Benchmarks.Apps;
using Benchmarks.Work;
using Benchmarks.Workers;

namespace Benchmarks.Sections;

/// <summary>Whether the ranking holds with Kestrel and a socket, under load from wrk.</summary>
internal static class LoopbackSection
{
    private const int Rounds = 3;

    public static async Task RunAsync(Options options)
    {
        var apps = options.Contenders;
        var rows = options.Choose(Rows.Compared, usual: [BasicRows.SmallJson, BasicRows.Negotiated]);
        var workers = apps.ToDictionary(app => app, app => new WorkerProcess(app, listen: true));
        var runs = new List<(App App, Row Row, double Rate)>();
        try
        {
            // Round 0 is longer, to warm the servers up, and is not counted.
            for (var round = 0; round <= Rounds; round++)
            {
                foreach (var (row, app) in rows.SelectMany(row => apps.Where(row.Suits).Select(app => (row, app))))
                {
                    var address = await workers[app].AddressAsync(row.Setup);
                    var rate = await LoadAsync(address, row, seconds: round == 0 ? 1 + (2 / rows.Length) : 1);
                    runs.AddRange(round == 0 ? [] : [(app, row, rate)]);
                }
            }
        }
        catch (Win32Exception)
        {
            Console.WriteLine("Nothing was measured over loopback: wrk is not installed.\n");
            return;
        }
        finally
        {
            workers.Values.ToList().ForEach(worker => worker.Dispose());
        }

        Table.Print(
            "Requests per second over loopback (wrk, 1 thread, 32 connections, on the same cores), and time per request as a ratio:",
            ["Work", .. apps.Select(app => app.Title)],
            rows.Select(row => (string[])
            [
                row.Title,
                .. apps.Select(app => row.Suits(app) ? $"{Rate(app, row):N0}, {Rate(App.Minimal, row) / Rate(app, row):F2}" : ""),
            ]));

        double Rate(App app, Row row) => runs.Where(run => run.App == app && run.Row == row).Median(run => run.Rate);
    }

    private static async Task<double> LoadAsync(Uri server, Row row, int seconds)
    {
        // wrk takes a method and a body only from a script.
        var request = row.Request;
        var script = Path.GetTempFileName();
        try
        {
            var body = request.Content.Length > 0 ? $"wrk.body = [==[{Encoding.UTF8.GetString(request.Content)}]==]" : "";
            await File.WriteAllTextAsync(script, $"wrk.method = '{request.Method}'\n{body}");
            var headers = request.Headers.SelectMany(header => new[] { "-H", $"{header.Name}: {header.Value}" });
            string[] arguments = ["-t1", "-c32", $"-d{seconds}s", "-s", script, .. headers, new Uri(server, request.Target).AbsoluteUri];
            using var wrk = Process.Start(new ProcessStartInfo("wrk", arguments) { RedirectStandardOutput = true })!;
            var report = await wrk.StandardOutput.ReadToEndAsync();
            return report.Split("Requests/sec:") is [var counts, var rest] && !counts.Contains("Socket errors")
                && counts.Contains("Non-2xx") == row.Expected.Status >= 400
                ? Numbers.Parse<double>(rest.Split('\n')[0])
                : throw new BenchmarkException($"wrk did not get the expected answers:\n{report}");
        }
        finally
        {
            File.Delete(script);
        }
    }
}
