using Benchmarks.Apps;
using Benchmarks.Work;
using Benchmarks.Workers;

namespace Benchmarks.Sections;

/// <summary>Checks, without timing anything, that the contenders do the same work.</summary>
internal static class AnswersSection
{
    public static async Task RunAsync(Options options)
    {
        var count = await CheckAsync(App.LargeTonic, Rows.Scaled);
        foreach (var app in options.Contenders)
        {
            count += await CheckAsync(app, [.. Rows.Compared.Where(row => row.Suits(app))]);
        }

        Console.WriteLine($"{options.Contenders.Length} contenders gave the expected answers to {count} requests.\n");
    }

    private static async Task<int> CheckAsync(App app, Row[] rows)
    {
        using var worker = new WorkerProcess(app, routes: 10);
        foreach (var row in rows)
        {
            await worker.CheckAsync(row);
        }

        return rows.Sum(row => 1 + row.Proofs.Length);
    }
}
