using System.Diagnostics;
using Benchmarks.Projects;

namespace Benchmarks.Sections;

/// <summary>What a source generator and native compilation cost and give, measured on whole projects.</summary>
internal static class ProjectSections
{
    public static async Task LaunchAsync(Options options)
    {
        await PrepareAsync(Project.WithManyRoutes, options);
        var launches = await Launch.MeasureAsync(Project.WithManyRoutes, options.Processes);
        Table.Print(
            "From launching an app of 1,000 routes, asked in turn over loopback:",
            ["App", "First answer", "An answer from each route"],
            launches.Select(app => new[]
            {
                app.Key.Title,
                $"{app.Median(each => each.First):N0} ms",
                $"{app.Median(each => each.Last):N0} ms",
            }));
    }

    public static async Task BuildAsync(Options options)
    {
        await PrepareAsync(Project.WithManyRoutes, options);
        var builds = new List<(Project Project, double Seconds)>();
        foreach (var project in Enumerable.Repeat(Project.WithManyRoutes, options.Processes).SelectMany(turn => turn))
        {
            var clock = Stopwatch.StartNew();
            await project.RebuildAsync();
            builds.Add((project, clock.Elapsed.TotalSeconds));
            Console.Error.WriteLine($"{project.Title}: {builds[^1].Seconds:F1} s");
        }

        Table.Print(
            "Building an app of 1,000 routes after an edit, with no compiler server:",
            ["App", "Build"],
            builds.GroupBy(build => build.Project).Select(app => new[] { app.Key.Title, $"{app.Median(build => build.Seconds):F1} s" }));
    }

    public static async Task NativeAsync(Options options)
    {
        await PrepareAsync(Project.Natives, options);
        var launches = await Launch.MeasureAsync(Project.Natives, options.Rounds);
        Table.Print(
            "From launching a native app of 10 routes:",
            ["App", "First answer", "An answer from each route", "Size"],
            launches.Select(app => new[]
            {
                app.Key.Title,
                $"{app.Median(each => each.First):F1} ms",
                $"{app.Median(each => each.Last):F1} ms",
                Numbers.Megabytes(new FileInfo(app.Key.Program).Length),
            }));
    }

    private static async Task PrepareAsync(Project[] projects, Options options)
    {
        foreach (var project in projects)
        {
            await project.PrepareAsync(options);
        }
    }
}
