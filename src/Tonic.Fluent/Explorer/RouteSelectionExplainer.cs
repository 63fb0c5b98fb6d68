using System.Globalization;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.Explorer;

/// <summary>Runs the selection that real requests go through, and puts its outcome and its trace into words.</summary>
internal static class RouteSelectionExplainer
{
    /// <summary>It asks the other matcher policies and each <c>When</c>, and runs nothing else.</summary>
    public static async Task<RouteSelectionExplanation> ExplainAsync(HttpContext http, RouteTable table)
    {
        try
        {
            var trace = new SelectionTrace();
            var selected = await table.Selector.SelectAsync(http, trace);
            var explanation = selected.Outcome switch
            {
                SelectionOutcome.Served served => Describe(served, selected.Values),
                SelectionOutcome.Rejected rejected => Describe(rejected.Rejection.Answer, http.Request),
                SelectionOutcome.Failed failed => Describe(failed),
                SelectionOutcome.DecidedByPolicy decided => Describe(decided),
                SelectionOutcome.LeftToOthers { Other: not null } => new(null, $"{selected.Outcome}. It is not a Tonic route."),
                _ => await DescribeUnmatchedAsync(http, table),
            };
            return explanation with { Candidates = CandidatesOf(trace, selected.Outcome, table) };
        }
        catch (Exception error)
        {
            // The app's own constraints and matcher policies run in selection, and may throw anything.
            return new(StatusCodes.Status500InternalServerError, $"Routing threw {error.GetType().Name}: {error.Message}");
        }
    }

    private static RouteSelectionExplanation Describe(SelectionOutcome.Served served, RouteValueDictionary? values)
    {
        var variant = served.Variant;
        (string, string?)[] headers =
            [("Content-Type", variant.Media?.ContentType), ("Content-Language", variant.Language), ("Vary", variant.Vary)];
        var pathValues = (values ?? []).Select(pair => (pair.Key, Convert.ToString(pair.Value, CultureInfo.InvariantCulture)));
        return new(null, $"{variant.Route} serves it. Its handler decides the status.")
        {
            Headers = WithoutNullValues(headers),
            Values = WithoutNullValues(pathValues),
        };
    }

    private static RouteSelectionExplanation Describe(RejectionResponse answer, HttpRequest request) =>
        new(answer.Status, answer.DetailFor(request) ?? "No handler is needed.") { Headers = WithoutNullValues(answer.Headers) };

    private static RouteSelectionExplanation Describe(SelectionOutcome.Failed failed) => new(
        (failed.Error as RestException)?.Status ?? StatusCodes.Status500InternalServerError,
        $"A When of {failed.Route} threw {failed.Error.GetType().Name}: {failed.Error.Message}");

    private static RouteSelectionExplanation Describe(SelectionOutcome.DecidedByPolicy decided) => decided.Endpoint is null
        ? new(StatusCodes.Status404NotFound, "Another matcher policy rejects it.")
        : new(null, $"Another matcher policy sends it to {decided.Endpoint.DisplayName ?? "an endpoint of its own"}.");

    /// <summary>Selection has nothing to say about a path that no route matches, but "404" would be wrong if an endpoint does.</summary>
    private static async Task<RouteSelectionExplanation> DescribeUnmatchedAsync(HttpContext http, RouteTable table)
    {
        var others = (await table.Selector.AllowedAsync(http)).Others;
        return others.Count == 0
            ? new(StatusCodes.Status404NotFound, "No route's URI matches. Static files, middleware or a fallback may still answer it.")
            : new(null, $"No route's URI matches. ASP.NET Core chooses among: {string.Join("; ", others)}.");
    }

    /// <summary>A trace leaves out the routes that their text, or another policy, has ruled out. They are added here.</summary>
    private static CandidateExplanation[] CandidatesOf(SelectionTrace trace, SelectionOutcome outcome, RouteTable table)
    {
        var traced = trace.Entries.Select(entry => entry.Route).ToHashSet();
        var wasCutShort = outcome switch
        {
            SelectionOutcome.Failed or SelectionOutcome.DecidedByPolicy => true,
            SelectionOutcome.Rejected rejected => !traced.IsSupersetOf(rejected.Rejection.Routes),
            _ => false,
        };
        var untried = wasCutShort ? [] : table.Routes.Except(traced);
        var untriedEntries = untried.Select(route => new SelectionTrace.Entry(route, SelectionStepKind.Uri, SelectionMessages.Uri));
        var nearestFirst = trace.Entries.Concat(untriedEntries)
            .OrderByDescending(entry => (int?)entry.DroppedAt ?? int.MaxValue)
            .ThenBy(entry => entry.Route.Sequence);
        return [.. nearestFirst.Select(entry =>
            new CandidateExplanation(RouteSummary.Of(entry.Route), (int?)entry.DroppedAt, entry.Reason))];
    }

    private static Dictionary<string, string> WithoutNullValues(IEnumerable<(string Name, string? Value)> pairs) =>
        pairs.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Name, pair => pair.Value!);
}
