namespace Benchmarks;

/// <summary>Prints Markdown tables: text in the first column, figures in the rest.</summary>
internal static class Table
{
    public static void Print(string caption, string[] header, IEnumerable<string[]> rows)
    {
        string[][] lines = [header, .. rows];
        var widths = header.Select((_, column) => Math.Max(3, lines.Max(line => line[column].Length))).ToArray();

        Console.WriteLine($"{caption}\n");
        PrintLine(header);
        PrintLine(widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':')));
        Array.ForEach(lines[1..], PrintLine);
        Console.WriteLine();

        void PrintLine(IEnumerable<string> cells)
        {
            var padded = cells.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", padded)} |");
        }
    }
}
