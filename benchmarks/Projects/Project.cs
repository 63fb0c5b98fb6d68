using System.Diagnostics;
using System.Reflection;

namespace Benchmarks.Projects;

/// <summary>An app in a project of its own, since a source generator is on or off for a whole project.</summary>
/// <param name="Name">Of its folder and its program.</param>
/// <param name="Title">For the report.</param>
/// <param name="UsesTonic">Otherwise it uses minimal APIs.</param>
/// <param name="Settings">Build properties, as XML.</param>
/// <param name="Resources">Each has <see cref="ProjectSource.RoutesPerResource"/> routes.</param>
internal sealed record Project(string Name, string Title, bool UsesTonic, string Settings, int Resources)
{
    private const int Large = 200;
    private const int Small = 2;
    private const string Native = "<PublishAot>true</PublishAot>";
    private const string TheirGenerator = "<EnableRequestDelegateGenerator>true</EnableRequestDelegateGenerator>";

    public static Project[] WithManyRoutes { get; } =
    [
        new("Minimal", "Minimal APIs", UsesTonic: false, Settings: "", Large),
        new("MinimalGenerated", "Minimal APIs, generator", UsesTonic: false, TheirGenerator, Large),
        new("TonicReflected", "Tonic", UsesTonic: true, "<EnableTonicGenerator>false</EnableTonicGenerator>", Large),
        new("TonicGenerated", "Tonic, generator", UsesTonic: true, Settings: "", Large),
    ];

    public static Project[] Natives { get; } =
    [
        new("MinimalNative", "Minimal APIs", UsesTonic: false, Native, Small),
        new("TonicNative", "Tonic", UsesTonic: true, Native, Small),
    ];

    public bool IsNative => Settings == Native;

    public string Program => Path.Combine(Folder, "out", OperatingSystem.IsWindows() ? $"{Name}.exe" : Name);

    private static string Checkout =>
        typeof(Project).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "Checkout").Value!;

    /// <summary>Outside the checkout, whose analyzers would be part of the build's time.</summary>
    private string Folder => Path.Combine(Path.GetTempPath(), "tonic-benchmarks", Name);

    /// <summary>Writes it afresh and builds it, unless the command line says that an earlier run has.</summary>
    public async Task PrepareAsync(Options options)
    {
        if (options.SkipsBuild)
        {
            return;
        }

        if (Directory.Exists(Folder))
        {
            Directory.Delete(Folder, recursive: true);
        }

        Directory.CreateDirectory(Folder);
        foreach (var (name, text) in ProjectSource.FilesOf(this, Checkout))
        {
            await File.WriteAllTextAsync(Path.Combine(Folder, name), text);
        }

        await RunDotnetAsync(IsNative ? "publish" : "build", "-p:PublishDir=out/");
        if (!IsNative)
        {
            await RunDotnetAsync("publish", "--no-build", "-p:PublishDir=out/");
        }
    }

    /// <summary>Compiles the app again, as after an edit, without the library.</summary>
    public Task RebuildAsync()
    {
        File.SetLastWriteTimeUtc(Path.Combine(Folder, "Program.cs"), DateTime.UtcNow);
        return RunDotnetAsync("build", "--no-restore", "--no-dependencies");
    }

    private async Task RunDotnetAsync(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [.. arguments, "-c", "Release", "--disable-build-servers"])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            throw new BenchmarkException($"dotnet {arguments[0]} failed in {Folder}:\n{output}");
        }
    }
}
