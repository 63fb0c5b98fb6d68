using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Handlers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Mapping;

/// <summary>Parses a route's <c>Accepts</c>, <c>Provides</c> and <c>Lang</c>, and reports what is wrong with them.</summary>
internal sealed class OfferLists
{
    private const string MediaRemedy = "a media type. Write type/subtype, such as application/json.";

    private readonly List<string> _mistakes;

    public OfferLists(RouteSettings settings, IEnumerable<object> metadata)
    {
        _mistakes = settings.Mistakes;
        var accepts = settings.HasOwnProvides ? settings.ReadAccepts ?? settings.Accepts : settings.Accepts;
        var (named, provides) = settings is { HasOwnProvides: false, ReadAccepts: { } read }
            ? ("Accepts", read)
            : ("Provides", settings.Provides);
        Accepts = accepts is null
            ? RequestContent.Implied(metadata.OfType<IAcceptsMetadata>().LastOrDefault(content => content is not BodyContent))
            : Parse("Accepts", [.. accepts.Select(type => type == "*" ? "*/*" : type)], MediaOffer.Parse, MediaRemedy)?.Offers;
        Provides = Parse(named, provides, MediaOffer.Parse, MediaRemedy);
        if (settings.View is not null && Provides?.Offers.Any(offer => offer.Essence == MediaOffer.Html.Essence) != true)
        {
            Provides = new([.. Provides?.Offers ?? [], MediaOffer.Html], Provides?.Lenient == true);
        }

        Languages = Parse("Lang", settings.Languages, LanguageOffer.Parse, "a language. Write a tag such as en or de-CH.");
        _mistakes.AddRange(Provides?.Offers.Where(offer => offer.Charset?.ToUpperInvariant() is not (null or "UTF-8" or "UTF8"))
            .Select(offer => $"text is always sent as UTF-8. Remove charset={offer.Charset} from {offer}, "
                + "or set Content-Type yourself and return bytes.") ?? []);
    }

    public MediaOffer[]? Accepts { get; }

    public OfferList<MediaOffer>? Provides { get; }

    public OfferList<LanguageOffer>? Languages { get; }

    private OfferList<T>? Parse<T>(string condition, string[]? written, Func<string, T?> parse, string expected)
        where T : Offer
    {
        if (written is null)
        {
            return null;
        }

        var lenient = written is [.., "*"];
        var entries = lenient ? written[..^1] : written;
        var offers = Array.ConvertAll(entries, entry => parse(entry));
        _mistakes.AddRange(entries.Length == 0 ? [$"{condition} names nothing. Give it at least one entry, or leave it out."] : []);
        _mistakes.AddRange(entries.Where((_, i) => offers[i] is null)
            .Select(entry => entry == "*"
                ? $"\"*\" can only end the list of {condition}. Move it there."
                : $"\"{entry}\" is not {expected}"));
        return offers.Length == 0 || offers.Contains(null) ? null : new([.. offers.OfType<T>().DistinctBy(offer => offer.Text)], lenient);
    }
}
