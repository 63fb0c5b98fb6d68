using System.Globalization;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Looks at the routes that could serve a path and method if the request's headers were different. It tells which headers matter, and
/// whether entity tags must keep representations apart.
/// </summary>
internal sealed class VaryAndETagLabelResolver
{
    private readonly List<Route> _competitors;
    private readonly Dictionary<Route, int> _exactness;
    private readonly bool _otherEndpointFits;
    private readonly bool _negotiatesMedia;
    private readonly bool _negotiatesLanguage;

    /// <param name="plan">The routes for the request's path and method.</param>
    /// <param name="exactness">How exactly each names the request's content, which stays as it is; 0 for one that is not here.</param>
    /// <param name="otherEndpointFits">Whether another of the app's endpoints would serve a request that these reject.</param>
    /// <param name="suffixVary">The headers that have decided whether a suffix is taken off.</param>
    public VaryAndETagLabelResolver(SelectionPlan plan, Dictionary<Route, int> exactness, bool otherEndpointFits, string? suffixVary)
    {
        _exactness = exactness;
        _otherEndpointFits = otherEndpointFits;
        _negotiatesMedia = plan.Context.Suffix?.Format is null;
        _negotiatesLanguage = plan.Context.Suffix?.Language is null;
        List<Route> possible = [.. plan.Reachable.Select(route => route.Route).Where(CanChangeTheAnswer)];
        _competitors = possible.FindAll(route => !possible.Exists(other => AlwaysBeats(other, route)));
        var variesByMedia = _negotiatesMedia && (OffersARange || HeaderChangesOutcome(route => route.Provides));
        var variesByLanguage = _negotiatesLanguage && HeaderChangesOutcome(route => route.Languages);
        Vary = VaryHeader.Join(
        [
            variesByMedia ? HeaderNames.Accept : null,
            variesByLanguage ? HeaderNames.AcceptLanguage : null,
            .. _competitors.SelectMany(route => route.Conditions, (_, condition) => condition.Vary),
            suffixVary,
        ]);
    }

    public string? Vary { get; }

    private bool OffersARange => _competitors.Exists(route => route.Provides?.Offers is [{ IsRange: true }]);

    /// <inheritdoc cref="Model.VariantKey.Label"/>
    public string? LabelOf(Route winner, MediaTypeOffer? media, LanguageOffer? language)
    {
        List<string> parts = [];
        if (_negotiatesMedia && (OffersARange || HasSeveralChoices(route => route.Provides)))
        {
            parts.Add(media?.Text.Replace("; ", "+") ?? "default");
        }

        if (_negotiatesLanguage && HasSeveralChoices(route => route.Languages))
        {
            parts.Add(language?.Text ?? "default");
        }

        var lookalikes = _competitors.FindAll(route => CouldBeMistakenFor(route, winner));
        if (lookalikes.Count > 1)
        {
            parts.Add((lookalikes.IndexOf(winner) + 1).ToString(CultureInfo.InvariantCulture));
        }

        return parts.Count == 0 ? null : string.Join(':', parts);
    }

    private static bool AreAlike<T>(OfferList<T>? list, OfferList<T>? other)
        where T : NegotiationOffer => list?.Key == other?.Key;

    /// <summary>Whether the media type and the language may not be enough to tell two routes' answers apart.</summary>
    private static bool CouldBeMistakenFor(Route route, Route winner) =>
        route.Conditions.Length > 0 || winner.Conditions.Length > 0
        || (AreAlike(route.Provides, winner.Provides) && AreAlike(route.Languages, winner.Languages));

    /// <summary>A route that does not take the content still does so through its <c>When</c>, which decides who leads.</summary>
    private bool CanChangeTheAnswer(Route route) =>
        route.Conditions.Length > 0 || _exactness.GetValueOrDefault(route) != MediaTypeOffer.NoMatch;

    private bool AlwaysBeats(Route route, Route other)
    {
        var alwaysFits = route.Conditions.Length == 0 && route.Provides?.Lenient != false && route.Languages?.Lenient != false;
        return alwaysFits && route.Shape == other.Shape && CompareStanding(route, other) > 0;
    }

    private int CompareStanding(Route route, Route other) =>
        RouteRanking.CompareStanding(route, _exactness.GetValueOrDefault(route), other, _exactness.GetValueOrDefault(other)).Sign;

    private bool HasSeveralChoices<T>(Func<Route, OfferList<T>?> listOf)
        where T : NegotiationOffer =>
        _competitors.Exists(route => listOf(route)?.Offers.Length > 1 || !AreAlike(listOf(route), listOf(_competitors[0])));

    /// <summary>Whether the header for these lists, and no other, can turn one answer into another.</summary>
    private bool HeaderChangesOutcome<T>(Func<Route, OfferList<T>?> listOf)
        where T : NegotiationOffer
    {
        foreach (var route in _competitors)
        {
            if (listOf(route) is not { } list)
            {
                continue;
            }

            var canLoseToOtherEndpoint = _otherEndpointFits && !list.Lenient;
            var canLoseToRoute = _competitors.Exists(other => CanLoseTo(route, list, other, listOf(other)));
            if (list.Offers.Length > 1 || canLoseToOtherEndpoint || canLoseToRoute)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Between equals the header picks one. A route that stands higher loses only where the header rules it out.</summary>
    private bool CanLoseTo<T>(Route route, OfferList<T> list, Route other, OfferList<T>? otherList)
        where T : NegotiationOffer
    {
        if (other.Shape != route.Shape || AreAlike(list, otherList))
        {
            return false;
        }

        var standing = CompareStanding(route, other);
        return standing == 0 || (standing > 0 && !list.Lenient);
    }
}
