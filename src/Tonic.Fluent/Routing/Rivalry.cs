using System.Globalization;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>
/// The routes that could serve a path and method if the request's headers were different. It tells which headers matter, and
/// whether entity tags must keep representations apart.
/// </summary>
internal sealed class Rivalry
{
    private readonly List<Route> _rivals;
    private readonly Suffix? _suffix;
    private readonly HttpRequest _request;
    private readonly bool _hasUnderstudy;

    private Rivalry(List<Route> rivals, Suffix? suffix, HttpRequest request, bool hasUnderstudy, string? suffixVary)
    {
        (_suffix, _request, _hasUnderstudy) = (suffix, request, hasUnderstudy);
        _rivals = rivals.FindAll(route => !rivals.Exists(other => AlwaysBeats(other, route)));
        Vary = VaryHeader.Join(
        [
            suffix?.Format is null && (OffersARange || Decides(route => route.Provides)) ? HeaderNames.Accept : null,
            suffix?.Language is null && Decides(route => route.Languages) ? HeaderNames.AcceptLanguage : null,
            .. _rivals.SelectMany(route => route.Conditions, (_, condition) => condition.Vary),
            suffixVary,
        ]);
    }

    public string? Vary { get; }

    private bool OffersARange => _rivals.Exists(route => route.Provides?.Offers is [{ ContentType: null }]);

    public static Rivalry Alone(Route route, HttpRequest request) =>
        new([route], suffix: null, request, hasUnderstudy: false, suffixVary: null);

    /// <param name="serving">The routes for the request's path and method, the leading one first.</param>
    /// <param name="request">Its content stays as it is.</param>
    /// <param name="hasUnderstudy">Whether another of the app's endpoints would serve a request that these refuse.</param>
    /// <param name="suffixVary">The headers that have decided whether a suffix is taken off.</param>
    public static Rivalry Among(List<Contender> serving, HttpRequest request, bool hasUnderstudy, string? suffixVary)
    {
        // Nothing after the first route without a When can ever lead.
        var sure = serving.FindIndex(match => match.Route.Conditions.Length == 0);
        var shapes = serving.Take(sure < 0 ? serving.Count : sure + 1).Select(match => match.Route.Shape).ToHashSet();
        var rivals = serving.ConvertAll(match => match.Route).FindAll(route =>
            shapes.Contains(route.Shape) && (route.Conditions.Length > 0 || RequestContent.Exactness(request, route.Accepts) >= 0));
        return new(rivals, serving[^1].Suffix, request, hasUnderstudy, suffixVary);
    }

    public Variant VariantOf(Route winner, MediaOffer? media, LanguageOffer? language)
    {
        var lists = (winner.Provides?.Key, winner.Languages?.Key);
        var twins = _rivals.FindAll(route =>
            (route.Provides?.Key, route.Languages?.Key) == lists || route.Conditions.Length + winner.Conditions.Length > 0);
        string?[] parts =
        [
            _suffix?.Format is null && (OffersARange || Differ(route => route.Provides))
                ? media?.Text.Replace("; ", "+") ?? "default"
                : null,
            _suffix?.Language is null && Differ(route => route.Languages) ? language?.Text ?? "default" : null,
            twins.Count > 1 ? (twins.IndexOf(winner) + 1).ToString(CultureInfo.InvariantCulture) : null,
        ];
        var label = string.Join(':', parts.OfType<string>());
        return winner.VariantFor(new(media, language, _suffix?.Format?.Name, Vary, label.Length == 0 ? null : label));
    }

    private bool AlwaysBeats(Route route, Route other) =>
        route.Shape == other.Shape && route is { Conditions: [], Provides: null or { Lenient: true }, Languages: null or { Lenient: true } }
        && Standing(route, other) > 0;

    /// <summary>How two routes rank before the client's preferences have a say.</summary>
    private int Standing(Route route, Route other) =>
        (route.Priority, route.Conditions.Length, RequestContent.Exactness(_request, route.Accepts))
        .CompareTo((other.Priority, other.Conditions.Length, RequestContent.Exactness(_request, other.Accepts)));

    /// <summary>Whether the rivals hold more than one choice between them.</summary>
    private bool Differ<T>(Func<Route, OfferList<T>?> listOf)
        where T : Offer => _rivals.Exists(route => listOf(route)?.Offers.Length > 1 || !AreAlike(listOf(route), listOf(_rivals[0])));

    /// <summary>Whether the header for these lists, and no other, can turn one answer into another.</summary>
    private bool Decides<T>(Func<Route, OfferList<T>?> listOf)
        where T : Offer => _rivals.Exists(route => listOf(route) is { } list
            && (list.Offers.Length > 1 || (_hasUnderstudy && !list.Lenient) || _rivals.Exists(other =>
                other.Shape == route.Shape && !AreAlike(list, listOf(other)) && Standing(route, other) is var standing
                && (standing == 0 || (standing > 0 && !list.Lenient)))));

    private static bool AreAlike<T>(OfferList<T>? list, OfferList<T>? other)
        where T : Offer => list?.Key == other?.Key;
}
