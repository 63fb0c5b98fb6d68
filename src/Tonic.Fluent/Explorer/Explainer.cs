using System.Globalization;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.Explorer;

/// <summary>Runs the selection that real requests go through, and puts its outcome and its trace into words.</summary>
internal static class Explainer
{
    public static Explanation Explain(HttpContext http, RouteTable table)
    {
        try
        {
            var trace = new SelectionTrace();
            var outcome = table.Explain(http, trace);
            return Describe(outcome, http, table) with { Candidates = CandidatesOf(trace, outcome, table) };
        }
        catch (Exception error)
        {
            // The app's own constraints and matcher policies run in selection, and may throw anything.
            return new(StatusCodes.Status500InternalServerError, $"Routing threw {error.GetType().Name}: {error.Message}");
        }
    }

    private static Explanation Describe(Outcome outcome, HttpContext http, RouteTable table) => outcome switch
    {
        Outcome.Served { Variant: var variant } served => new(null, $"{variant.Route} serves it. Its handler decides the status.")
        {
            Headers = Given(("Content-Type", variant.Media?.ContentType), ("Content-Language", variant.Language), ("Vary", variant.Vary)),
            Values = Given(served.Values?.Select(pair => (pair.Key, Convert.ToString(pair.Value, CultureInfo.InvariantCulture))) ?? []),
        },
        Refusal { Error: { } error } refusal => new(
            (error as RestException)?.Status ?? refusal.Status,
            $"A When of {refusal.Routes[0]} threw {error.GetType().Name}: {error.Message}"),
        Refusal refusal => new(refusal.Status, refusal.Detail ?? (refusal.Allow is null ? "A When fails." : "No handler is needed."))
        {
            Headers = Given(("Allow", refusal.Allow), ("Accept", refusal.Accept), ("Vary", refusal.Vary)),
        },
        Outcome.NotOurs { Neighbour: not null } => new(null, $"{outcome}. It is not a Tonic route."),
        _ => Unmatched(http, table),
    };

    /// <summary>Selection has nothing to say about a path that no route matches, but "404" would be wrong if an endpoint does.</summary>
    private static Explanation Unmatched(HttpContext http, RouteTable table)
    {
        var others = table.MatchesOf(http).Neighbours;
        return others.Count == 0
            ? new(StatusCodes.Status404NotFound, "No route's URI matches. Static files, middleware or a fallback may still answer it.")
            : new(null, $"No route's URI matches. ASP.NET Core chooses among: {string.Join<Neighbour>("; ", others)}.");
    }

    private static Candidate[] CandidatesOf(SelectionTrace trace, Outcome outcome, RouteTable table)
    {
        // The trace leaves out the routes that the index ruled out, and those still in play when an exception or a time-out ended it.
        var isWhole = outcome is not Refusal refusal || refusal.Routes.All(route => trace.Entries.Any(entry => entry.Route == route));
        var untried = isWhole ? table.Routes.Except(trace.Entries.Select(entry => entry.Route)) : [];
        return
        [
            .. trace.Entries.Concat(untried.Select(route => new SelectionTrace.Entry(route, Step.Uri, Reasons.Uri)))
                .OrderByDescending(entry => (int?)entry.DroppedAt ?? int.MaxValue).ThenBy(entry => entry.Route.Sequence)
                .Select(entry => new Candidate(RouteSummary.Of(entry.Route), (int?)entry.DroppedAt, entry.Reason)),
        ];
    }

    private static Dictionary<string, string> Given(params IEnumerable<(string Name, string? Value)> pairs) =>
        pairs.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Name, pair => pair.Value!);
}
