using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>One way to read the end of a path as a format, a language or both.</summary>
internal sealed class PathSuffix(FileExtension? format, string? language)
{
    public FileExtension? Format => format;

    /// <summary>A language that a route offers, or a wider one.</summary>
    public string? Language => language;

    /// <summary>How much of the path it is, with its dots.</summary>
    public int Length { get; } = (format is null ? 0 : 1 + format.Name.Length) + (language is null ? 0 : 1 + language.Length);

    public bool IsOfferedBy(Route route) =>
        route.TakesSuffixes
        && (format is null || MediaOf(route) is not null)
        && (language is null || LanguageOf(route) is not null);

    /// <summary>The route's own offer for the format, else the format's type if the route offers a range that holds it.</summary>
    public MediaTypeOffer? MediaOf(Route route)
    {
        if (format is null || route.Provides is null)
        {
            return null;
        }

        var type = format.Type;
        var offers = route.Provides.Offers;
        var isInRange = offers.Any(offer => offer.IsRange && offer.Exactness(type.Essence) != MediaTypeOffer.NoMatch);
        return offers.FirstOrDefault(offer => offer.Essence == type.Essence) ?? (isInRange ? type : null);
    }

    /// <summary>The language itself, else the route's first narrower one.</summary>
    public LanguageOffer? LanguageOf(Route route)
    {
        if (language is null || route.Languages is null)
        {
            return null;
        }

        var within = route.Languages.Offers.Where(offer => offer.IsWithin(language));
        return within.FirstOrDefault(offer => offer.Text.Length == language.Length) ?? within.FirstOrDefault();
    }
}
