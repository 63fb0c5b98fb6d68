using Benchmarks.Apps;
using Benchmarks.Work;
using Benchmarks.Workers;

namespace Benchmarks.Sections;

/// <summary>Whether a request costs more in a large app than in a small one.</summary>
internal static class ScaleSection
{
    public static async Task RunAsync(Options options)
    {
        Entrant small = new(App.LargeTonic, 10), large = new(App.LargeTonic, 10_000);
        var rows = options.Choose(Rows.Scaled);
        var costs = await Race.RunAsync([small, large], Rows.Scaled, rows, options);

        Table.Print(
            "Tonic's time per request by the size of the app, a tenth of whose routes are regexes:",
            ["Work", $"{small.Routes:N0} routes", $"{large.Routes:N0} routes", "Ratio", "Limit"],
            from row in rows
            let few = costs[(small, row)].Nanoseconds
            let many = costs[(large, row)].Nanoseconds
            select new[] { row.Title, $"{few:N0} ns", $"{many:N0} ns", $"{many / few:F2}", Numbers.Verdict(many / few, row.Limit) });
    }
}
