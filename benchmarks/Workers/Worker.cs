using System.Diagnostics;
using System.Runtime;
using Benchmarks.Apps;
using Benchmarks.Work;

namespace Benchmarks.Workers;

/// <summary>
/// Hosts one app in a process of its own, answering each line of standard input with a line. Contenders share much of ASP.NET Core,
/// and the JIT optimises that code for the types it has seen, so in one process whichever ran first would have it tuned in its favour.
/// </summary>
internal sealed class Worker(Hosts hosts)
{
    public const string Argument = "--worker";

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(10);

    private int flooded;

    /// <summary>Runs until standard input ends. Given a <c>urls</c> setting it listens there with Kestrel.</summary>
    public static async Task RunAsync(string name, string[] settings)
    {
        await using var hosts = new Hosts(App.Named(name), settings);
        await hosts.GetAsync(Setup.Plain);
        var worker = new Worker(hosts);
        while (Console.ReadLine() is { } line)
        {
            Console.WriteLine(await worker.AnswerAsync(line.Split(' ')));
        }
    }

    private async Task<string> AnswerAsync(string[] command) => command switch
    {
        ["check", var row] => await CheckAsync(Rows.Named(row)),
        ["warm", .. var rows] => await WarmAsync([.. rows.Select(Rows.Named)]),
        ["time", var row] => await TimeAsync(Rows.Named(row), Slice),
        ["flood", var name, var count] => await FloodAsync(Flood.All.Single(flood => flood.Name == name), Numbers.Parse<int>(count)),
        ["heap"] => $"{GC.GetTotalMemory(forceFullCollection: true)}",
        ["address", var setup] => (await hosts.GetAsync(Enum.Parse<Setup>(setup))).Urls.Single(),
        _ => throw new BenchmarkException($"A worker cannot {command[0]}."),
    };

    private async Task<string> CheckAsync(Row row)
    {
        var connection = await hosts.ConnectAsync(row.Setup);
        await row.Expected.CheckAsync(connection, row.Request);
        foreach (var proof in row.Proofs)
        {
            await proof.Expected.CheckAsync(connection, proof.Request);
        }

        return "";
    }

    // Tiered compilation has settled once a second's worth of rounds compiles nothing. The pauses leave a core to the compiler.
    private async Task<string> WarmAsync(Row[] rows)
    {
        var (compiled, quietRounds) = (0L, 0);
        for (var round = 0; quietRounds < 25; round++)
        {
            if (round == 2_000)
            {
                throw new BenchmarkException("The JIT never settled.");
            }

            foreach (var row in rows)
            {
                await TimeAsync(row, TimeSpan.Zero);
            }

            Thread.Sleep(40);
            quietRounds = JitInfo.GetCompiledMethodCount() == compiled ? quietRounds + 1 : 0;
            compiled = JitInfo.GetCompiledMethodCount();
        }

        return "";
    }

    // Answers with the nanoseconds and the bytes of one request.
    private async Task<string> TimeAsync(Row row, TimeSpan duration)
    {
        var connection = await hosts.ConnectAsync(row.Setup);
        connection.Load(row.Request);
        var allocated = GC.GetTotalAllocatedBytes(precise: true);
        var start = Stopwatch.GetTimestamp();
        var count = 0.0;
        TimeSpan elapsed;
        do
        {
            // Several requests share a look at the clock.
            for (var i = 0; i < 8; i++, count++)
            {
                await connection.SendAsync();
            }
        }
        while ((elapsed = Stopwatch.GetElapsedTime(start)) < duration);

        allocated = GC.GetTotalAllocatedBytes(precise: true) - allocated;
        return connection.StatusCode == row.Expected.Status
            ? $"{elapsed.TotalNanoseconds / count} {allocated / count}"
            : throw new BenchmarkException($"{row.Request.Target}: the status became {connection.StatusCode}.");
    }

    private async Task<string> FloodAsync(Flood flood, int count)
    {
        var connection = await hosts.ConnectAsync(Setup.Plain);
        for (var i = 0; i < count; i++)
        {
            await flood.SendAsync(connection, flooded++);
        }

        return "";
    }
}
