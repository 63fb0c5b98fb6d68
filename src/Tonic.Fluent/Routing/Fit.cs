using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>How well a route suits a request's content and preferences. The greater of two wins.</summary>
internal sealed record Fit(
    Contender Contender, int Exactness, MediaOffer? Media, long MediaScore, LanguageOffer? Language, long LanguageScore)
    : IComparable<Fit>
{
    /// <summary>What decides between routes, the weightiest first.</summary>
    private static readonly (string Name, Func<Fit, long> Value)[] Criteria =
    [
        ("has a higher priority", fit => fit.Contender.Route.Priority),
        ("has more When conditions", fit => fit.Contender.Route.Conditions.Length),
        ("names the request's content type more exactly", fit => fit.Exactness),
        ("suits Accept better", fit => fit.MediaScore),
        ("suits Accept-Language better", fit => fit.LanguageScore),
        ("was mapped first", fit => -fit.Contender.Route.Sequence),
    ];

    public bool IsRefused => MediaScore < 0 || LanguageScore < 0;

    public static Fit Of(Contender contender, HttpRequest request)
    {
        var (route, suffix, headers) = (contender.Route, contender.Suffix, request.Headers);
        var (media, mediaScore) = suffix?.MediaOf(route) is { } format ? (format, Score.Unasked)
            : route.Provides?.Choose(headers.Accept) is { } type ? (route.Provides.Offers[type.Index], type.Score)
            : (null, MediaOffer.RateNoList(headers.Accept));
        var (language, languageScore) = suffix?.LanguageOf(route) is { } named ? (named, named.Rate(suffix.Language))
            : route.Languages?.Choose(headers.AcceptLanguage) is { } tag ? (route.Languages.Offers[tag.Index], tag.Score)
            : (null, LanguageOffer.RateNoList(headers.AcceptLanguage));
        return new(contender, RequestContent.Exactness(request, route.Accepts), media, mediaScore, language, languageScore);
    }

    public int CompareTo(Fit? other) => Decider(other!) is (_, { } value) ? value(this).CompareTo(value(other!)) : 0;

    /// <summary>Why this one beats a lesser one, such as "suits Accept better".</summary>
    public string EdgeOver(Fit other) => Decider(other).Name ?? Criteria[^1].Name;

    private (string? Name, Func<Fit, long>? Value) Decider(Fit other) =>
        Array.Find(Criteria, criterion => criterion.Value(this) != criterion.Value(other));
}
