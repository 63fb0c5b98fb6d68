using Benchmarks.Apps;
using Benchmarks.Sections;
using Benchmarks.Work;

namespace Benchmarks;

/// <summary>The command line.</summary>
internal sealed record Options(Section[] Sections, App[] Contenders, Row[] NamedRows, int Processes, int Rounds)
{
    public static string Usage => $"""
        dotnet run -c Release --project benchmarks -- [name...] [--processes 3] [--rounds 21]

        A name is a section, a row or a contender. Where none of a kind is named, all run; a row alone selects its section.
          sections:          {string.Join(' ', Section.All.Select(section => section.Name))}
          rows of requests:  {string.Join(' ', Rows.Compared.Select(row => row.Name))} (also for loopback)
          rows of scale:     {string.Join(' ', Rows.Scaled.Select(row => row.Name))}
          contenders:        {string.Join(' ', App.Contenders.Select(app => app.Name))} (minimal and tonic always run)
        --processes is how many processes host each contender, and --rounds how often each is timed on each row.

        For example, one row against minimal APIs alone: -- json tonic
        """;

    public static Options Parse(string[] arguments)
    {
        var names = arguments.ToList();
        var (processes, rounds) = (TakeCount("--processes", 3), TakeCount("--rounds", 21));
        var sections = Take(Section.All, section => section.Name);
        var rows = Take(Rows.All, row => row.Name);
        var contenders = Take(App.Contenders, app => app.Name);
        if (names.Count > 0)
        {
            throw new BenchmarkException($"'{names[0]}' is no section, row or contender.\n\n{Usage}");
        }

        return new(
            sections.Length > 0 ? sections : [.. Section.All.Where(section => rows.Length == 0 || section.OwnRows.Any(rows.Contains))],
            contenders.Length > 0 ? [.. contenders.Prepend(App.Tonic).Prepend(App.Minimal).Distinct()] : App.Contenders,
            rows,
            processes,
            rounds);

        T[] Take<T>(T[] choices, Func<T, string> name) => [.. choices.Where(choice => names.RemoveAll(name(choice).Equals) > 0)];

        int TakeCount(string option, int otherwise)
        {
            var index = names.IndexOf(option);
            if (index < 0)
            {
                return otherwise;
            }

            if (!int.TryParse(names.ElementAtOrDefault(index + 1), out var count) || count < 1)
            {
                throw new BenchmarkException($"{option} takes a number from 1 up.");
            }

            names.RemoveRange(index, 2);
            return count;
        }
    }

    /// <summary>Those of these rows that were named; if none was, the usual ones, which are all of them unless given.</summary>
    public Row[] Choose(Row[] rows, Row[]? usual = null) => rows.Any(NamedRows.Contains) ? [.. rows.Intersect(NamedRows)] : usual ?? rows;
}
