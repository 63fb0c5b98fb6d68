using System.Diagnostics;
using System.Text;

namespace Benchmarks.Projects;

/// <summary>The milliseconds from launching a project's program to its first answer, and to an answer from its last route.</summary>
internal sealed record Launch(Project Project, double First, double Last)
{
    /// <summary>The projects take turns. One more launch comes first and is not counted, since it warms up the client.</summary>
    public static async Task<ILookup<Project, Launch>> MeasureAsync(Project[] projects, int times)
    {
        await MeasureAsync(projects[^1]);
        var launches = new List<Launch>();
        foreach (var project in Enumerable.Repeat(projects, times).SelectMany(turn => turn))
        {
            launches.Add(await MeasureAsync(project));
        }

        return launches.ToLookup(launch => launch.Project);
    }

    private static async Task<Launch> MeasureAsync(Project project)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var start = new ProcessStartInfo(project.Program, ["--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = Path.GetDirectoryName(project.Program),
            RedirectStandardOutput = true,
        };

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        try
        {
            var address = await process.StandardOutput.ReadLineAsync();
            client.BaseAddress = new(address ?? throw new BenchmarkException($"{project.Name} did not start."));
            double? first = null;
            foreach (var (method, path, hasBody, status) in ProjectSource.RequestsFor(project))
            {
                using var request = new HttpRequestMessage(method, path);
                request.Content = hasBody ? new StringContent("""{"id":7,"name":"pen"}""", Encoding.UTF8, "application/json") : null;
                using var response = await client.SendAsync(request);
                if ((int)response.StatusCode != status)
                {
                    throw new BenchmarkException($"{project.Name} answered {method} {path} with {response.StatusCode}.");
                }

                first ??= clock.Elapsed.TotalMilliseconds;
            }

            return new(project, first!.Value, clock.Elapsed.TotalMilliseconds);
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
    }
}
