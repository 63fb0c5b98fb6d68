using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>What only the newer URI notations make a mistake started under release 1.0. It keeps that meaning, with a warning.</summary>
/// <param name="mistakes">Where reading reports its mistakes.</param>
/// <param name="warnings">Where they go instead, if release 1.0's notation has none.</param>
internal sealed class LegacyNotationFallback(List<string> mistakes, List<string> warnings)
{
    /// <param name="written">The URIs and prefixes that are read.</param>
    /// <param name="read">Reads them in one notation.</param>
    public T Read<T>(string[] written, Func<UriNotation, T> read)
    {
        var earlier = mistakes.Count;
        var current = read(UriNotation.Current);
        if (mistakes.Count == earlier || !written.Any(UriPatternParser.HasNewerNotation))
        {
            return current;
        }

        var currentMistakes = TakeMistakesAfter(earlier);
        var legacy = read(UriNotation.Release1);
        var legacyMistakes = TakeMistakesAfter(earlier);
        if (legacyMistakes.Count > 0)
        {
            mistakes.AddRange(currentMistakes);
            return current;
        }

        warnings.AddRange(currentMistakes.Select(mistake => $"{mistake} Until then, the URI means what it meant in release 1.0."));
        return legacy;
    }

    private List<string> TakeMistakesAfter(int count)
    {
        var taken = mistakes[count..];
        mistakes.RemoveRange(count, taken.Count);
        return taken;
    }
}
