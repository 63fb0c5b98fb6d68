using Tonic.Fluent.Http;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>The suffixes that some routes offer, by how a path spells them.</summary>
internal sealed class PathSuffixTable
{
    private readonly Dictionary<string, List<PathSuffix>> _bySpelling = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<PathSuffix>>.AlternateLookup<ReadOnlySpan<char>> _lookup;
    private readonly bool _hasLanguages;

    /// <param name="routes">Those that take suffixes.</param>
    /// <param name="extensions">The app's.</param>
    public PathSuffixTable(HashSet<Route> routes, FileExtensionTable extensions)
    {
        Routes = routes;
        _lookup = _bySpelling.GetAlternateLookup<ReadOnlySpan<char>>();
        Route[] offering = [.. routes.DistinctBy(route => (route.Provides?.Key, route.Languages?.Key))];
        FileExtension[] formats =
            [.. extensions.All.Where(format => Array.Exists(offering, new PathSuffix(format, language: null).IsOfferedBy))];
        string[] languages = [.. offering.SelectMany(RangesOf).Distinct(StringComparer.OrdinalIgnoreCase)];
        _hasLanguages = languages.Length > 0;

        // Where one spelling has two readings, the one that is added first is tried first.
        PathSuffix[] pairs = [.. formats.SelectMany(_ => languages, (format, language) => new PathSuffix(format, language))];
        Array.ForEach(pairs, pair => Add($"{pair.Format!.Name}.{pair.Language}", pair));
        Array.ForEach(pairs, pair => Add($"{pair.Language}.{pair.Format!.Name}", pair));
        Array.ForEach(formats, format => Add(format.Name, new(format, language: null)));
        Array.ForEach(languages, language => Add(language, new(format: null, language)));
    }

    public IReadOnlySet<Route> Routes { get; }

    /// <summary>Null if none of the routes takes suffixes.</summary>
    public static PathSuffixTable? For(IEnumerable<Route> routes, FileExtensionTable extensions)
    {
        HashSet<Route> taking = [.. routes.Where(route => route.TakesSuffixes)];
        return taking.Count == 0 ? null : new(taking, extensions);
    }

    /// <summary>The ways to read the end of a path: first those of two parts, then those of one. Either may be null.</summary>
    public (List<PathSuffix>? Long, List<PathSuffix>? Short) ReadingsOf(string path)
    {
        var trimmed = path.AsSpan(0, UriMatcher.TrimmedLength(path));
        var segment = trimmed[(trimmed.LastIndexOf('/') + 1)..];
        var last = LastDotIn(segment);
        if (last < 0)
        {
            return default;
        }

        var before = _hasLanguages ? LastDotIn(segment[..last]) : -1;
        return (before < 0 ? null : Find(segment[(before + 1)..]), Find(segment[(last + 1)..]));
    }

    /// <summary>-1 if there is none, or nothing but dots would be left before it.</summary>
    private static int LastDotIn(ReadOnlySpan<char> segment)
    {
        var dot = segment.LastIndexOf('.');
        return dot > 0 && segment[..dot].ContainsAnyExcept('.') ? dot : -1;
    }

    /// <summary>Each language and every wider one: <c>de-CH</c> and <c>de</c>.</summary>
    private static IEnumerable<string> RangesOf(Route route)
    {
        foreach (var offer in route.Languages?.Offers ?? [])
        {
            var subtags = offer.Text.Split('-');
            for (var count = 1; count <= subtags.Length; count++)
            {
                yield return string.Join('-', subtags[..count]);
            }
        }
    }

    private List<PathSuffix>? Find(ReadOnlySpan<char> spelling)
    {
        if (_lookup.TryGetValue(spelling, out var readings))
        {
            return readings;
        }

        return _hasLanguages && spelling.Contains('_') ? _bySpelling.GetValueOrDefault(spelling.ToString().Replace('_', '-')) : null;
    }

    private void Add(string spelling, PathSuffix suffix)
    {
        _bySpelling.TryAdd(spelling, []);
        _bySpelling[spelling].Add(suffix);
    }
}
