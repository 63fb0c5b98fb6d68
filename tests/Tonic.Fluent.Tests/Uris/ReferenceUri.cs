using CsCheck;
using Tonic.Fluent.Tests.Routing;

namespace Tonic.Fluent.Tests.Uris;

/// <summary>A URI made of whole segments, with a matcher that tries every way to share a path out among them.</summary>
internal sealed class ReferenceUri(ReferenceUri.Part[] parts)
{
    private static readonly Part[] Parts =
    [
        new("/a", '1', segment => segment is "a" or "A" ? [] : null),
        new("/b.c", '1', segment => segment == "b.c" ? [] : null),
        new("/:#", '3', segment => [segment]),
        new("/{#}", '3', segment => [segment]),
        new("/{#:int}", '2', segment => segment.All(char.IsAsciiDigit) ? [segment] : null) { IsCheckedLast = true },
        new("/(?<#>[a-z]+)", '2', segment => segment.All(char.IsAsciiLetterLower) ? [segment] : null),
        new("/(?P<#>a|7)", '2', segment => segment is "a" or "7" ? [segment] : null),
        new("/:#.c", '2', segment => segment is [_, .., '.', 'c'] ? [segment[..^2]] : null),
        new("/:#-:#x", '2', segment => segment.LastIndexOf('-') is > 0 and var at ? [segment[..at], segment[(at + 1)..]] : null),
        new("/:?#", '3', segment => [segment], Least: 0),
        new("(/:#)", '3', segment => [segment], Least: 0),
        new("/*#", '5', segments => [segments], Most: 9),
    ];

    /// <summary>
    /// A constraint is asked only after the path is shared out, so none stands beside a part of variable length. No option follows a
    /// span, which would have to leave something for it.
    /// </summary>
    public static Gen<ReferenceUri> Any { get; } = Seeded.Pick(Parts).Array[1, 3]
        .Where(parts => !parts.Any(part => part.IsCheckedLast) || parts.All(part => part.Least == part.Most))
        .Where(parts => !parts.SkipWhile(part => part.Most == 1).Any(part => part.Least == 0))
        .Select(parts => new ReferenceUri(parts));

    public static Gen<string[]> Paths { get; } = Seeded.Pick("a", "a", "A", "b.c", "7", "ab", "x-y-z", "é ?#%", "7.c").Array[0, 4];

    /// <summary>In ordinal order, the more specific first.</summary>
    public string Specificity => string.Concat(parts.Select(part => part.Rank)) + (parts[^1].Most > 1 ? '6' : '0');

    /// <summary>The values, or null if the path does not match. Each part takes as much as it can.</summary>
    public string[]? Match(string[] segments, int from = 0)
    {
        if (from == parts.Length)
        {
            return segments.Length == 0 ? [] : null;
        }

        var part = parts[from];
        for (var count = Math.Min(part.Most, segments.Length); count >= part.Least; count--)
        {
            if (part.Take(string.Join('/', segments[..count])) is { } values && Match(segments[count..], from + 1) is { } rest)
            {
                return [.. values, .. rest];
            }
        }

        return null;
    }

    public override string ToString() => string.Concat(parts.Select((part, i) => part.Written.Replace("#", $"v{i}")));

    public sealed record Part(string Written, char Rank, Func<string, string[]?> Take, int Least = 1, int Most = 1)
    {
        public bool IsCheckedLast { get; init; }
    }
}
