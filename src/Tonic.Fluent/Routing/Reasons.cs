using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>The sentences of a trace, for the app's developer.</summary>
internal static class Reasons
{
    public const string Uri = "The path does not match its URI or a constraint, or the host is not one that it requires.";

    public static string Method(Contender match, string method) =>
        HttpMethods.Equals(match.Route.Method, method) ? "The path's suffix was read differently, for another route."
        : HttpMethods.IsHead(method) && match.Route.Method == HttpMethods.Get ? "HEAD is mapped for this URI."
        : $"It is for {match.Route.Method}, not {method}.";

    public static string When(Contender match, ICondition failed) =>
        (failed is FunctionCondition ? $"Its When number {Array.IndexOf(match.Route.Conditions, failed) + 1}" : failed.GetType().Name)
        + $" does not hold, which means {failed.Otherwise}.";

    public static string Shape(Contender match, Contender leader) => $"{leader.Route} leads, and its URI has another shape. That route "
        + (leader.Route.Priority > match.Route.Priority ? "has a higher priority."
            : leader.Route.CompareRank(match.Route) < 0 ? "is more specific." : "was mapped first.");

    public static string Content(Contender match, HttpRequest request) =>
        $"It accepts {string.Join<MediaOffer>(", ", match.Route.Accepts!)}, and the content "
        + (request.ContentType is { } type ? $"is {type}." : "has no Content-Type.");

    public static string Negotiation(Fit fit) => fit.MediaScore < 0
        ? $"It provides {fit.Contender.Route.Provides}, which Accept rules out."
        : $"It answers in {fit.Contender.Route.Languages}, which Accept-Language rules out.";

    public static string Ranking(Fit loser, Fit best) => $"It fits, but the winner {best.EdgeOver(loser)}.";

    public static string Winner(Fit best, List<Fit> fitting) =>
        (fitting.Where(fit => !ReferenceEquals(fit, best)).Max() is { } next
            ? $"Of the routes that fit, it {best.EdgeOver(next)}."
            : "It is the only route left.")
        + (best.Media is null ? "" : $" It sends {best.Media}.") + (best.Language is null ? "" : $" The language is {best.Language}.");
}
