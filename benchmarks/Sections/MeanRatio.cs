using Benchmarks.Work;

namespace Benchmarks.Sections;

/// <summary>One figure for the rows that succeed: the geometric mean of Tonic's ratios to minimal APIs.</summary>
internal static class MeanRatio
{
    private const double Limit = 1.00;

    public static void Print(Row[] timed, Func<Row, double> ratio)
    {
        var rows = timed.Where(Succeeds).OrderBy(ratio).ToArray();
        if (rows.Length == 0)
        {
            return;
        }

        var mean = Math.Exp(rows.Average(row => Math.Log(ratio(row))));
        var total = Rows.Compared.Count(Succeeds);
        var verdict = rows.Length == total ? Numbers.Verdict(mean, Limit) : "";
        Table.Print(
            "Tonic's time as a ratio to minimal APIs, over the rows that answer 2xx or 304:",
            ["Rows", "Ratio", "Limit"],
            [
                [$"the geometric mean of {rows.Length} of {total}", $"{mean:F2}", verdict],
                [$"the best: {rows[0].Title}", $"{ratio(rows[0]):F2}", ""],
                [$"the worst: {rows[^1].Title}", $"{ratio(rows[^1]):F2}", ""],
            ]);
    }

    private static bool Succeeds(Row row) => row.Expected.Status is (>= 200 and < 300) or StatusCodes.Status304NotModified;
}
