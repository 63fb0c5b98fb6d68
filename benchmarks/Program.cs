using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using Benchmarks;
using Benchmarks.Workers;

try
{
    switch (args)
    {
        case [Worker.Argument, var app, .. var settings]:
            await Worker.RunAsync(app, settings);
            break;
        case ["--help" or "-h"]:
            Console.WriteLine(Options.Usage);
            break;
        default:
            await RunAsync(Options.Parse(args));
            break;
    }

    return 0;
}
catch (BenchmarkException stop)
{
    Console.Error.WriteLine(stop.Message);
    return 1;
}

static async Task RunAsync(Options options)
{
    if (typeof(Options).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled == true)
    {
        throw new BenchmarkException("This build is not optimised. Run it with -c Release.");
    }

    var software = $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}";
    Console.WriteLine($"{Processor()}, {Environment.ProcessorCount} cores; {software}\n");
    foreach (var section in options.Sections)
    {
        var clock = Stopwatch.StartNew();
        await section.RunAsync(options);
        Console.Error.WriteLine($"({section.Name} took {clock.Elapsed.TotalSeconds:F0} s)\n");
    }
}

static string Processor() =>
    (OperatingSystem.IsLinux() ? File.ReadLines("/proc/cpuinfo") : [])
        .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[1].Trim()
    ?? RuntimeInformation.ProcessArchitecture.ToString();
