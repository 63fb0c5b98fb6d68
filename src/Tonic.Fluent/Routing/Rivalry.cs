using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Model;
using Tonic.Fluent.Negotiation;

namespace Tonic.Fluent.Routing;

/// <summary>
/// The routes that could serve a path and method if the request's headers were different. It tells which headers matter, and
/// whether entity tags must keep representations apart.
/// </summary>
internal sealed class Rivalry
{
    private readonly List<Route> _rivals;
    private readonly Suffix? _suffix;
    private readonly bool _mediaVaries;
    private readonly bool _languageVaries;

    public Rivalry(List<Route> rivals, Suffix? suffix)
    {
        (_rivals, _suffix) = (rivals, suffix);
        _mediaVaries = suffix?.Format is null && (Varies(route => route.Provides) || rivals.Exists(route => route.Provides?.Offers is [{ ContentType: null }]));
        _languageVaries = suffix?.Language is null && Varies(route => route.Languages);
        Vary = VaryHeader.Join(
        [
            _mediaVaries ? HeaderNames.Accept : null,
            _languageVaries ? HeaderNames.AcceptLanguage : null,
            .. rivals.SelectMany(route => route.Conditions, (_, condition) => condition.Vary),
        ]);
    }

    public string? Vary { get; }

    /// <param name="serving">The routes for the request's path and method, the leading one first.</param>
    /// <param name="request">Its content stays as it is.</param>
    public static Rivalry Among(List<Contender> serving, HttpRequest request)
    {
        // Nothing after the first route without a When can ever lead.
        var sure = serving.FindIndex(match => match.Route.Conditions.Length == 0);
        var shapes = serving.Take(sure < 0 ? serving.Count : sure + 1).Select(match => match.Route.Shape).ToHashSet();
        List<Route> rivals = [.. serving.Select(match => match.Route)
            .Where(route => shapes.Contains(route.Shape) && (route.Conditions.Length > 0 || RequestContent.Exactness(request, route.Accepts) >= 0))];
        return new(rivals.FindAll(route => !rivals.Exists(other => AlwaysBeats(other, route, request))), serving[^1].Suffix);
    }

    public Variant VariantOf(Route winner, MediaOffer? media, LanguageOffer? language)
    {
        var lists = (winner.Provides?.Key, winner.Languages?.Key);
        var twins = _rivals.FindAll(route => (route.Provides?.Key, route.Languages?.Key) == lists || route.Conditions.Length + winner.Conditions.Length > 0);
        string?[] parts =
        [
            _mediaVaries ? media?.Text.Replace("; ", "+") ?? "default" : null,
            _languageVaries ? language?.Text ?? "default" : null,
            twins.Count > 1 ? (twins.IndexOf(winner) + 1).ToString(System.Globalization.CultureInfo.InvariantCulture) : null,
        ];
        var label = string.Join(':', parts.OfType<string>());
        return winner.VariantFor(new(media, language, _suffix?.Format?.Name, Vary, label.Length == 0 ? null : label));
    }

    private static bool AlwaysBeats(Route route, Route other, HttpRequest request) =>
        route.Shape == other.Shape && route is { Conditions: [], Provides: null or { Lenient: true }, Languages: null or { Lenient: true } }
        && (route.Priority > other.Priority || (route.Priority == other.Priority && other.Conditions.Length == 0
            && RequestContent.Exactness(request, route.Accepts) > RequestContent.Exactness(request, other.Accepts)));

    private bool Varies<T>(Func<Route, OfferList<T>?> listOf)
        where T : Offer => _rivals.Exists(route => listOf(route) is var list && listOf(_rivals[0]) is var first
            && (list?.Offers.Length > 1 || (list?.Key, list?.Lenient) != (first?.Key, first?.Lenient)));
}
