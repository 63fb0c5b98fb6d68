using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>The sentences of a trace, for the app's developer.</summary>
internal static class SelectionMessages
{
    public const string Uri =
        "The path does not match its URI or a constraint, or another matcher policy, such as that of RequireHost, rules it out.";

    public static string Method(Route route, string method)
    {
        if (HttpMethods.Equals(route.Method, method))
        {
            return "The path's suffix was read differently, for another route.";
        }

        return HttpMethodRules.Serves(route.Method, method) ? "HEAD is mapped for this URI." : $"It is for {route.Method}, not {method}.";
    }

    public static string Preflight(string method) => $"This is a CORS preflight for {method}, which the CORS middleware answers.";

    public static string When(Route route, ICondition failed)
    {
        var name = failed is DelegateCondition ? $"Its When number {route.Conditions.IndexOf(failed) + 1}" : failed.GetType().Name;
        return $"{name} does not hold, which means {failed.Otherwise}.";
    }

    public static string Shape(Route route, Route leader) =>
        $"{leader} leads, and its URI has another shape. That route {WhyItLeads(leader, route)}.";

    public static string OtherEndpoint(NonTonicEndpoint other) => $"{other} comes first, by its order or its more specific pattern.";

    public static string Content(Route route, HttpRequest request)
    {
        var content = request.ContentType is { } type ? $"is {type}" : "has no Content-Type";
        return $"It accepts {route.Accepts}, and the content {content}.";
    }

    public static string Negotiation(RouteFitScore fit) => fit.Media.IsRefused
        ? $"It provides {fit.Planned.Route.Provides}, which Accept rules out."
        : $"It answers in {fit.Planned.Route.Languages}, which Accept-Language rules out.";

    public static string Loser(RouteFitScore loser, RouteFitScore winner) => $"It fits, but the winner {WhyItWins(winner, loser)}.";

    public static string Winner(RouteFitScore winner, RouteFitScore? runnerUp)
    {
        var text = runnerUp is { } next ? $"Of the routes that fit, it {WhyItWins(winner, next)}." : "It is the only route left.";
        if (winner.Planned.MediaAt(winner.Media) is { } media)
        {
            text += $" It sends {media}.";
        }

        if (winner.Planned.LanguageAt(winner.Language) is { } language)
        {
            text += $" The language is {language}.";
        }

        return text;
    }

    private static string WhyItLeads(Route leader, Route route)
    {
        if (leader.Priority > route.Priority)
        {
            return "has a higher priority";
        }

        return RouteRanking.Precedes(leader, route) ? "is more specific" : "was mapped first";
    }

    private static string WhyItWins(RouteFitScore winner, RouteFitScore loser) => RouteRanking.Compare(winner, loser).By switch
    {
        RouteRanking.Criterion.Priority => "has a higher priority",
        RouteRanking.Criterion.Conditions => "has more When conditions",
        RouteRanking.Criterion.Content => "names the request's content type more exactly",
        RouteRanking.Criterion.Media => "suits Accept better",
        RouteRanking.Criterion.Language => "suits Accept-Language better",
        _ => "was mapped first",
    };
}
