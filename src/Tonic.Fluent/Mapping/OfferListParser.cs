using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Binding;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Mapping;

/// <summary>Parses a route's <c>Accepts</c>, <c>Provides</c> and <c>Lang</c>, and reports what is wrong with them.</summary>
internal sealed class OfferListParser
{
    private const string MediaRemedy = "a media type. Write type/subtype, such as application/json.";

    private readonly List<string> _mistakes = [];

    public OfferListParser(RouteDraft draft, IEnumerable<object> metadata)
    {
        Accepts = ParseAccepts(draft, metadata);
        Provides = ParseProvides(draft);
        Languages = Parse("Lang", draft.Languages, LanguageOffer.Parse, "a language. Write a tag such as en or de-CH.");
        CheckCharsets(Provides?.Offers ?? []);
    }

    public OfferList<MediaTypeOffer>? Accepts { get; }

    public OfferList<MediaTypeOffer>? Provides { get; }

    public OfferList<LanguageOffer>? Languages { get; }

    public IReadOnlyList<string> Mistakes => _mistakes;

    private OfferList<MediaTypeOffer>? ParseAccepts(RouteDraft draft, IEnumerable<object> metadata)
    {
        var written = draft.HasOwnProvides ? draft.AcceptsWrittenOnGet ?? draft.Accepts : draft.Accepts;
        if (written is null)
        {
            var bound = metadata.OfType<IAcceptsMetadata>().LastOrDefault(content => content is not FormattedBodyMetadata);
            return RequestContentMatcher.AcceptedBy(bound);
        }

        return Parse("Accepts", [.. written.Select(type => type == "*" ? "*/*" : type)], MediaTypeOffer.Parse, MediaRemedy);
    }

    private OfferList<MediaTypeOffer>? ParseProvides(RouteDraft draft)
    {
        var provides = !draft.HasOwnProvides && draft.AcceptsWrittenOnGet is not null
            ? Parse("Accepts", draft.AcceptsWrittenOnGet, MediaTypeOffer.Parse, MediaRemedy)
            : Parse("Provides", draft.Provides, MediaTypeOffer.Parse, MediaRemedy);

        var offers = provides?.Offers ?? [];
        var lacksPage = draft.View is not null && !offers.Any(offer => offer.IsHtml);
        return lacksPage ? new([.. offers, MediaTypeOffer.Html], provides?.Lenient == true) : provides;
    }

    private void CheckCharsets(IEnumerable<MediaTypeOffer> offers)
    {
        foreach (var offer in offers.Where(offer => offer.Charset?.ToUpperInvariant() is not (null or "UTF-8" or "UTF8")))
        {
            _mistakes.Add(
                $"text is always sent as UTF-8. Remove charset={offer.Charset} from {offer}, "
                + "or set Content-Type yourself and return bytes.");
        }
    }

    /// <summary>Null if nothing is written, or something is a mistake.</summary>
    private OfferList<T>? Parse<T>(string condition, string[]? written, Func<string, T?> parse, string expected)
        where T : NegotiationOffer
    {
        if (written is null)
        {
            return null;
        }

        var isLenient = written is [.., "*"];
        var entries = isLenient ? written[..^1] : written;
        if (entries.Length == 0)
        {
            _mistakes.Add($"{condition} names nothing. Give it at least one entry, or leave it out.");
            return null;
        }

        List<T> offers = [];
        foreach (var entry in entries)
        {
            if (parse(entry) is { } offer)
            {
                offers.Add(offer);
            }
            else if (entry == "*")
            {
                _mistakes.Add($"\"*\" can only end the list of {condition}. Move it there.");
            }
            else
            {
                _mistakes.Add($"\"{entry}\" is not {expected}");
            }
        }

        return offers.Count == entries.Length ? new([.. offers.DistinctBy(offer => offer.Text)], isLenient) : null;
    }
}
