using Benchmarks.Apps;
using Benchmarks.Sections;
using Benchmarks.Work;

namespace Benchmarks;

/// <summary>The command line.</summary>
internal sealed record Options(Section[] Sections, App[] Contenders, Row[] NamedRows, int Processes, int Rounds, bool IsQuick)
{
    public bool SkipsBuild { get; private init; }

    public static string Usage => $"""
        dotnet run -c Release --project benchmarks -- [name...] [--quick] [--processes 3] [--rounds 21] [--built]

        A name is a section, a row or a contender. Where none of a kind is named, all run; a row alone selects its section.
          sections:          {string.Join(' ', Section.All.Select(section => section.Name))}
          rows of requests:  {string.Join(' ', Rows.Compared.Select(row => row.Name))} (also for loopback)
          rows of scale:     {string.Join(' ', Rows.Scaled.Select(row => row.Name))}
          contenders:        {string.Join(' ', App.Contenders.Select(app => app.Name))} (minimal and tonic always run)
        --processes is how many processes host each contender, and --rounds how often each is timed on each row.
        launch, build and native run only when named. They build projects in the temporary folder; --built uses those that are there.
        --quick is for tuning: it stands for "requests tonic --processes 2 --rounds 11", and what else is given wins.
        It warms up on the timed rows alone, so the JIT tunes for fewer routes than in a full run.

        For example, two rows against minimal APIs alone: -- query when --quick
        """;

    public static Options Parse(string[] arguments)
    {
        var names = arguments.ToList();
        var isQuick = names.Remove("--quick");
        var skipsBuild = names.Remove("--built");
        var processes = TakeCount("--processes", isQuick ? 2 : 3);
        var rounds = TakeCount("--rounds", isQuick ? 11 : 21);
        var sections = Take(Section.All, section => section.Name);
        var rows = Take(Rows.All, row => row.Name);
        var contenders = Take(App.Contenders, app => app.Name);
        if (names.Count > 0)
        {
            throw new BenchmarkException($"'{names[0]}' is no section, row or contender.\n\n{Usage}");
        }

        if (sections.Length == 0)
        {
            sections = SectionsFor(rows, isQuick);
        }

        if (contenders.Length == 0 && !isQuick)
        {
            contenders = App.Contenders;
        }

        contenders = [.. contenders.Prepend(App.Tonic).Prepend(App.Minimal).Distinct()];
        return new(sections, contenders, rows, processes, rounds, isQuick) { SkipsBuild = skipsBuild };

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

    private static Section[] SectionsFor(Row[] namedRows, bool isQuick)
    {
        if (namedRows.Length > 0)
        {
            return [.. Section.All.Where(section => section.OwnRows.Any(namedRows.Contains))];
        }

        return isQuick ? [Section.Requests] : Section.Usual;
    }
}
