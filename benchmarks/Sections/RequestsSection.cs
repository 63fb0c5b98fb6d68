using Benchmarks.Apps;
using Benchmarks.Work;
using Benchmarks.Workers;

namespace Benchmarks.Sections;

/// <summary>The time and the allocation of one request, for each contender.</summary>
internal static class RequestsSection
{
    public static async Task RunAsync(Options options)
    {
        var chosen = options.Choose(Rows.Compared);
        Row[] rows = [.. Rows.Compared.Where(row => chosen.Any(other => other == row || other.AllocationLimit?.OtherRow == row))];
        var apps = options.Contenders.Where(app => rows.Any(row => row.Suits(app))).ToArray();
        var warmUpRows = options.IsQuick ? rows : Rows.Compared;
        var costs = await Race.RunAsync([.. apps.Select(app => new Entrant(app))], warmUpRows, rows, options);
        var titles = apps.Select(app => app.Title).ToArray();

        Table.Print(
            "Time per request, and its ratio to minimal APIs:",
            ["Work", "Row", .. titles, "Tonic's processes", "Tonic's limit"],
            rows.Select(row => (string[])
            [
                row.Title,
                row.Name,
                .. Cells(row, cost => $"{cost.Nanoseconds:N0} ns, {Ratio(row, cost.Nanoseconds):F2}"),
                Range([.. Of(App.Tonic, row).NanosecondsByProcess.Select(nanoseconds => Ratio(row, nanoseconds))]),
                Numbers.Verdict(Ratio(row, Of(App.Tonic, row).Nanoseconds), row.Limit),
            ]));
        MeanRatio.Print(rows, row => Ratio(row, Of(App.Tonic, row).Nanoseconds));
        Table.Print(
            "Bytes allocated per request:",
            ["Work", "Row", .. titles, "Tonic's limit"],
            rows.Select(row => (string[])
            [
                row.Title,
                row.Name,
                .. Cells(row, cost => $"{cost.Bytes:N0}"),
                Numbers.Verdict(Of(App.Tonic, row).Bytes, MostBytes(row), "N0"),
            ]));

        Cost Of(App app, Row row) => costs[(new(app), row)];

        double Ratio(Row row, double nanoseconds) => nanoseconds / Of(App.Minimal, row).Nanoseconds;

        double? MostBytes(Row row) => row.AllocationLimit is var (app, otherRow) ? Of(app, otherRow ?? row).Bytes : null;

        IEnumerable<string> Cells(Row row, Func<Cost, string> show) => apps.Select(app => row.Suits(app) ? show(Of(app, row)) : "");
    }

    private static string Range(double[] ratios) => $"{ratios.Min():F2} to {ratios.Max():F2}";
}
