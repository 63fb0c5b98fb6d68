using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>What the tests that start servers of their own share.</summary>
public static class Programs
{
    /// <summary>Runs a command to its end, and throws what it printed if it fails.</summary>
    public static async Task Run(string folder, params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{string.Concat(output)}");
        }
    }

    /// <summary>Starts a server on a loopback port that was free a moment before, and on another if that has been taken since.</summary>
    public static async Task<int> StartOnFreePort(Func<int, Task> start)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var port = FreePort();
                await start(port);
                return port;
            }
            catch (InvalidOperationException) when (attempt < 3)
            {
            }
        }
    }

    /// <summary>Asks until the answer is yes, with a limit that only a hang reaches.</summary>
    public static async Task WaitUntil(Func<Task<bool>> holds)
    {
        var waited = Stopwatch.StartNew();
        while (!await holds())
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(2), "The awaited state never came.");
            await Task.Delay(100);
        }
    }

    public static Task WaitUntil(Func<bool> holds) => WaitUntil(() => Task.FromResult(holds()));

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
