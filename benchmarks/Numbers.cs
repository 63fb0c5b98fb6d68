using System.Globalization;

namespace Benchmarks;

internal static class Numbers
{
    public static T Parse<T>(string text)
        where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

    public static double Median<T>(this IEnumerable<T> items, Func<T, double> figure)
    {
        var sorted = items.Select(figure).Order().ToArray();
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    public static string Megabytes(double bytes) => $"{bytes / 1e6:F1} MB";

    /// <summary>A limit, and whether the figure keeps to it as printed.</summary>
    public static string Verdict(double figure, double? limit, string format = "F2", string unit = "") => limit is { } most
        ? $"{most.ToString(format, CultureInfo.InvariantCulture)}{unit}, {(Math.Round(figure, 2) <= most ? "met" : "**missed**")}"
        : "";
}
