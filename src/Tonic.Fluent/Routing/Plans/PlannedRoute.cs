using Microsoft.Extensions.Primitives;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>A route in a plan: its URI matches the path, and it answers the method.</summary>
internal sealed class PlannedRoute
{
    private readonly SelectionPlan _plan;
    private readonly MediaTypeOffer? _suffixMedia;
    private readonly LanguageOffer? _suffixLanguage;
    private readonly long _suffixLanguageScore;

    // Each is null if its header has no say: a suffix stands in for it, or no route of this shape has such a list.
    private readonly OfferChoiceCache? _mediaChoices;
    private readonly OfferChoiceCache? _languageChoices;

    /// <param name="plan">The plan that it is in.</param>
    /// <param name="index">Its place there.</param>
    /// <param name="route">The route.</param>
    /// <param name="uri">Takes its values from the path.</param>
    /// <param name="sameShape">The plan's routes of its shape, itself included.</param>
    public PlannedRoute(SelectionPlan plan, int index, Route route, PlannedUriMatcher uri, IEnumerable<Route> sameShape)
    {
        _plan = plan;
        Index = index;
        Route = route;
        Uri = uri;
        var suffix = plan.Context.Suffix;
        _suffixMedia = suffix?.MediaOf(route);
        _suffixLanguage = suffix?.LanguageOf(route);
        _suffixLanguageScore = _suffixLanguage?.Rate(suffix!.Language) ?? 0;
        OffersSuffix = suffix?.IsOfferedBy(route) == true;
        MediaCount = route.Provides?.Offers.Length ?? 1;

        var negotiatesMedia = suffix?.Format is null && sameShape.Any(other => other.Provides is not null);
        var negotiatesLanguage = suffix?.Language is null && sameShape.Any(other => other.Languages is not null);
        _mediaChoices = negotiatesMedia ? new(ChooseMedia) : null;
        _languageChoices = negotiatesLanguage ? new(ChooseLanguage) : null;
    }

    public int Index { get; }

    public Route Route { get; }

    public PlannedUriMatcher Uri { get; }

    public bool OffersSuffix { get; }

    public int MediaCount { get; }

    /// <summary>The routes that compete if this one leads, itself included.</summary>
    public PlannedRoute[] SameShape => field ??= Array.FindAll(_plan.Routes, other => other.Route.Shape == Route.Shape);

    /// <summary>What a <c>When</c> sees: the route, with nothing negotiated yet.</summary>
    public Variant UnchosenVariant => field ??= Variant.BeforeNegotiation(Route);

    /// <summary>Holds its lists against the request's headers, as far as those have a say.</summary>
    public RouteFitScore Rate(HttpRequest request, int exactness)
    {
        var media = _mediaChoices?.Choose(request.Headers.Accept) ?? default;
        var language = _languageChoices?.Choose(request.Headers.AcceptLanguage) ?? new(0, _suffixLanguageScore);
        return new(this, exactness, media, language);
    }

    public MediaTypeOffer? MediaAt(OfferChoice choice) => _suffixMedia ?? Route.Provides?.Offers[choice.Index];

    public LanguageOffer? LanguageAt(OfferChoice choice) => _suffixLanguage ?? Route.Languages?.Offers[choice.Index];

    private OfferChoice ChooseMedia(StringValues accept) =>
        Route.Provides?.Choose(accept) ?? new(0, MediaTypeAcceptRater.RateNoList(accept));

    private OfferChoice ChooseLanguage(StringValues header) => Route.Languages?.Choose(header) ?? new(0, LanguageOffer.RateNoList(header));
}
