using System.Collections.Concurrent;
using System.Diagnostics;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>The sample as a process of its own, for what only that shows: exit codes, a memory limit, being killed.</summary>
public sealed class StoreProcess : StoreClient
{
    private const string Listening = "Now listening on: ";

    private readonly TaskCompletionSource<Uri?> _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentQueue<string> _output = new();
    private readonly Process _process;

    private StoreProcess(Scratch scratch, string[] settings)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(dotnet, [Path.Combine(AppContext.BaseDirectory, "ObjectStore.dll")])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        string[] inherited = ["ASPNETCORE_", "ConnectionStrings", "ObjectStore"];
        foreach (var name in start.Environment.Keys.Where(name => inherited.Any(name.StartsWith)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["Logging__LogLevel__Microsoft.AspNetCore"] = "Warning";
        foreach (var setting in settings)
        {
            if (setting.StartsWith('-'))
            {
                start.ArgumentList.Add(setting);
            }
            else
            {
                start.Environment[setting.Split('=')[0]] = setting.Split('=', 2)[1];
            }
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += Read;
        _process.ErrorDataReceived += Read;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    private string Output => string.Join('\n', _output);

    /// <summary>Starts the store on a free loopback port, with arguments (<c>--name=value</c>) and variables (<c>NAME=value</c>).</summary>
    public static async Task<StoreProcess> Start(Scratch scratch, params string[] settings)
    {
        var store = new StoreProcess(scratch, ["--urls=http://127.0.0.1:0", $"--{scratch.Setting}", .. settings]);
        try
        {
            store.Address = await store.Started() ?? throw new InvalidOperationException($"The store did not start:\n{store.Output}");
            return store;
        }
        catch
        {
            await store.DisposeAsync();
            throw;
        }
    }

    /// <summary>Asserts that the store exits with 1 under these settings alone, without a stack trace, and gives what it printed.</summary>
    public static async Task<string> Refusal(Scratch scratch, params string[] settings)
    {
        await using var store = new StoreProcess(scratch, settings);
        Assert.Null(await store.Started());
        await store._process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.True(store._process.ExitCode == 1, store.Output);
        Assert.DoesNotContain("   at ", store.Output, StringComparison.Ordinal);
        return store.Output;
    }

    /// <summary>Ends the process as <c>kill -9</c> does.</summary>
    public async Task Kill()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
    }

    protected override async ValueTask StopAsync()
    {
        await Kill();
        _process.Dispose();
    }

    private Task<Uri?> Started() => _started.Task.WaitAsync(TimeSpan.FromMinutes(1));

    private void Read(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is null)
        {
            _started.TrySetResult(null);
            return;
        }

        _output.Enqueue(line.Data);
        if (line.Data.Split(Listening) is [_, var address])
        {
            _started.TrySetResult(new(address));
        }
    }
}
