using Tonic.Fluent.Http;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>One way to read the end of a path as a format, a language or both.</summary>
/// <param name="Start">The length of the path without it.</param>
/// <param name="Format">As the extension table has it.</param>
/// <param name="Language">As the client wrote it.</param>
internal sealed record Suffix(int Start, (string Name, MediaOffer Type)? Format, string? Language)
{
    public static bool MayEnd(string path) => DotBefore(path, UriMatcher.EndOf(path)) >= 0;

    /// <summary>The longest first.</summary>
    public static IEnumerable<Suffix> ReadingsOf(string path, ExtensionTable extensions)
    {
        var end = UriMatcher.EndOf(path);
        if (DotBefore(path, end) is not (>= 0 and var dot))
        {
            return [];
        }

        var (last, before) = (path[(dot + 1)..end], DotBefore(path, dot));
        var first = before < 0 ? "" : path[(before + 1)..dot];
        Suffix?[] readings =
        [
            extensions.Find(first) is { } a && LanguageOffer.IsTag(last) ? new(before, a, last) : null,
            extensions.Find(last) is { } b && LanguageOffer.IsTag(first) ? new(before, b, first) : null,
            extensions.Find(last) is { } c ? new(dot, c, null) : null,
            LanguageOffer.IsTag(last) ? new(dot, null, last) : null,
        ];
        return readings.OfType<Suffix>();
    }

    public bool IsOfferedBy(Route route) =>
        route.Settings.TakesSuffixes
            && (Format is null || MediaOf(route) is not null) && (Language is null || LanguageOf(route) is not null);

    public MediaOffer? MediaOf(Route route) => Format is not var (_, type) ? null
        : route.Provides?.Offers.FirstOrDefault(offer => offer.Essence == type.Essence)
            ?? (route.Provides?.Offers.Any(offer => offer.ContentType is null && offer.Exactness(type.Essence) >= 0) == true ? type : null);

    public LanguageOffer? LanguageOf(Route route) =>
        Language is null ? null : route.Languages?.Offers.Where(offer => offer.IsWithin(Language))
            .OrderBy(offer => offer.Text.Length != Language.Length).FirstOrDefault();

    /// <summary>The last dot in the last segment, unless nothing but dots would be left of that segment; else -1.</summary>
    private static int DotBefore(string path, int end)
    {
        var start = path.AsSpan(0, end).LastIndexOf('/') + 1;
        return path.AsSpan(start..end).LastIndexOf('.') is > 0 and var dot && path.AsSpan(start, dot).ContainsAnyExcept('.')
            ? start + dot
            : -1;
    }
}
