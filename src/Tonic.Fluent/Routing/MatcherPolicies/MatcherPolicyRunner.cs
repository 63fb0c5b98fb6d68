using System.Runtime.CompilerServices;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>Gives the app's other matcher policies their say on a request's candidates, before the six steps.</summary>
/// <param name="table">The app's routes.</param>
/// <param name="fallbacks">The endpoints that selection ignores but that policies would see, such as <c>MapFallback</c>.</param>
internal sealed class MatcherPolicyRunner(RouteTable table, Endpoint[] fallbacks)
{
    private ConditionalWeakTable<CandidateRoutes, NodeBuilderPolicyTree> Roots => field ??= [];

    /// <param name="http">The request.</param>
    /// <param name="candidates">What its path may match.</param>
    /// <param name="everyMethod">Whether to ask about the other methods' routes even if the request's own method has one.</param>
    public async ValueTask<MatcherPolicyResult> ApplyAsync(HttpContext http, CandidateRoutes candidates, bool everyMethod)
    {
        if (!candidates.HasPolicies)
        {
            return new(candidates);
        }

        var shown = new MatcherPolicyCandidates(http, table, candidates);
        if (!shown.Endpoints.Any(endpoint => endpoint is Route))
        {
            return new(candidates);
        }

        var method = http.Request.Method;
        var root = RootFor(candidates, shown);
        var own = new MatcherPolicyPass(table, shown);
        await own.RunAsync(http, root, method);
        if (own.Decided is not null && !everyMethod)
        {
            return new(candidates) { Decided = own.Decided };
        }

        HashSet<MatchableEndpoint> left = [.. own.Remaining];
        if (everyMethod || left.Count == 0 || HttpMethods.IsOptions(method))
        {
            left.UnionWith(await LeftForOtherMethodsAsync(http, root, shown));
        }

        var dropped = shown.Endpoints.Except(left).Concat(Outranked(left)).ToHashSet();
        dropped.UnionWith(await DroppedForShortenedPathsAsync(http, candidates, shown));
        return new(candidates.Without(dropped)) { Decided = own.Decided, Replacements = own.Replacements, Shown = shown };
    }

    /// <summary>
    /// Gives the winner what the policies have changed about it. They were shown one reading of a path that may have a suffix. If
    /// selection has settled on another, the winner has other values than they have judged, and they are asked about those.
    /// </summary>
    /// <param name="http">The request.</param>
    /// <param name="candidates">What its path may match.</param>
    /// <param name="policyResult">What the policies have made of those.</param>
    /// <param name="selected">What the six steps have chosen.</param>
    public async ValueTask<RoutingResult> ConfirmAsync(
        HttpContext http, CandidateRoutes candidates, MatcherPolicyResult policyResult, RoutingResult selected)
    {
        if (policyResult.Shown is not { } shown || selected.Outcome.Endpoint?.Metadata.GetMetadata<Variant>()?.Route is not { } winner)
        {
            return selected;
        }

        var values = selected.Values ?? [];
        if (candidates.Shortened.Length == 0 || shown.HasValues(winner, values))
        {
            return CandidateReplacementApplier.Apply(policyResult.Replacements, selected);
        }

        shown.ShowWith(winner, values);
        var pass = new MatcherPolicyPass(table, shown);
        await pass.RunAsync(http, RootFor(candidates, shown), http.Request.Method);
        if (pass.Decided is { } decided)
        {
            return decided;
        }

        return pass.Remaining.Contains(winner)
            ? CandidateReplacementApplier.Apply(pass.Replacements, selected)
            : new(new SelectionOutcome.DecidedByPolicy(endpoint: null), Values: null);
    }

    private NodeBuilderPolicyTree RootFor(CandidateRoutes candidates, MatcherPolicyCandidates shown)
    {
        var hidden = candidates.AllEndpoints.Except(shown.Endpoints).ToHashSet();
        return Roots.GetValue(candidates.Without(hidden), subset =>
        {
            Endpoint[] endpoints = [.. subset.AllEndpoints.Distinct().Select(each => each.Endpoint), .. fallbacks];
            return new(table.Policies.All, [.. endpoints.Order(new CandidateOrderComparer(table))]);
        });
    }

    /// <summary>
    /// For <c>Allow</c>, the policies are asked as if the request had each other method. If they answer all of those themselves, the
    /// methods still exist, and the request gets a 405 as under <c>MapGet</c>.
    /// </summary>
    private async ValueTask<HashSet<MatchableEndpoint>> LeftForOtherMethodsAsync(
        HttpContext http, NodeBuilderPolicyTree root, MatcherPolicyCandidates shown)
    {
        var own = http.Request.Method;
        var pass = new MatcherPolicyPass(table, shown);
        foreach (var method in shown.Endpoints.SelectMany(each => each.Methods).Distinct(StringComparer.OrdinalIgnoreCase))
        {
            if (!HttpMethods.Equals(method, own))
            {
                await pass.RunAsync(http, root, method);
            }
        }

        // What answers the request's own method has been judged for it already.
        var left = pass.Remaining.Count > 0 ? pass.Remaining : pass.Overruled;
        return [.. left.Where(each => !each.Takes(own))];
    }

    /// <summary>Of routes that only the order of mapping could tell apart, those that a policy's comparer puts later.</summary>
    private IEnumerable<Route> Outranked(HashSet<MatchableEndpoint> left)
    {
        Route[] routes = [.. left.OfType<Route>().Where(route => route.Conditions.Length == 0)];
        return routes.Where(route => routes.Any(other => Outranks(other, route)));
    }

    private bool Outranks(Route route, Route other) =>
        table.Policies.Compare(route.Endpoint, other.Endpoint) < 0 && RouteRanking.TieKeyOf(route) == RouteRanking.TieKeyOf(other);

    /// <summary>What matches a shortened path can keep the suffix from being taken off, unless the policies rule it out there.</summary>
    private async ValueTask<List<MatchableEndpoint>> DroppedForShortenedPathsAsync(
        HttpContext http, CandidateRoutes candidates, MatcherPolicyCandidates shown)
    {
        List<MatchableEndpoint> dropped = [];
        foreach (var shortened in candidates.Shortened.Where(each => !shown.Endpoints.IsSupersetOf(each.AllEndpoints)))
        {
            var there = new MatcherPolicyCandidates(http, table, shortened);
            var pass = new MatcherPolicyPass(table, there);
            var method = HttpMethodRules.SubstituteFor(http.Request.Method) ?? http.Request.Method;
            await pass.RunAsync(http, RootFor(shortened, there), method);
            if (pass.Decided is null)
            {
                var ruledOut = there.Endpoints.Except(shown.Endpoints).Except(pass.Remaining);
                dropped.AddRange(ruledOut.Where(each => each.Methods.Contains(method)));
            }
        }

        return dropped;
    }
}
