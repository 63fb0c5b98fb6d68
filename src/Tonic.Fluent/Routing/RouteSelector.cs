using System.Text.RegularExpressions;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>Selects among a fixed set of endpoints: those of one node of ASP.NET Core's matcher, or all of the app's.</summary>
internal sealed class RouteSelector
{
    /// <summary>Up to this many, trying each is quicker than looking them up.</summary>
    private const int FewEndpoints = 4;

    private readonly RouteTable _table;
    private readonly CandidateRoutes? _few;
    private readonly PathSegmentTrie? _trie;
    private readonly PathSuffixTable? _suffixes;
    private readonly MatcherPolicyRunner _policies;

    /// <param name="table">The app's routes.</param>
    /// <param name="endpoints">The set.</param>
    /// <param name="isMatcherNode">Whether a path comes here only if it has matched their route patterns.</param>
    public RouteSelector(RouteTable table, IReadOnlyList<Endpoint> endpoints, bool isMatcherNode)
    {
        _table = table;
        MatchableEndpoint[] matchable = [.. endpoints.Select(table.MatchableOf).OfType<MatchableEndpoint>().Distinct()];
        var context = new PlanningContext(table, isMatcherNode);
        _few = isMatcherNode && matchable.Length <= FewEndpoints ? new(matchable, context) : null;
        _trie = _few is null ? new(matchable, context) : null;
        _suffixes = PathSuffixTable.For(matchable.OfType<Route>(), table.Extensions);
        _policies = new(table, [.. endpoints.Where(endpoint => table.MatchableOf(endpoint) is null)]);
    }

    /// <summary>What a path may match as it stands, without a thought for suffixes.</summary>
    public CandidateRoutes WholeCandidatesFor(ReadOnlySpan<char> path) => _few ?? _trie!.Find(path);

    public CandidateRoutes CandidatesFor(string path)
    {
        var candidates = WholeCandidatesFor(path);
        if (_suffixes is null)
        {
            return candidates;
        }

        var readings = _suffixes.ReadingsOf(path);
        candidates = WithSuffixes(candidates, path, readings.Long);
        return WithSuffixes(candidates, path, readings.Short);
    }

    /// <summary>Runs the six steps, where no other policy has a say or after they have had it.</summary>
    public SelectionOutcome Select(ref SelectionContext request, CandidateRoutes candidates)
    {
        try
        {
            return SelectionSteps.Run(ref request, candidates);
        }
        catch (RegexMatchTimeoutException)
        {
            return RejectSlowPath(candidates);
        }
        catch (WhenException failure)
        {
            return _table.Rejections.For(request.Http, failure);
        }
    }

    /// <summary>Lets the other policies have their say, and selects among what they leave.</summary>
    public async ValueTask<RoutingResult> SelectAsync(HttpContext http, SelectionTrace? trace)
    {
        var path = http.Request.Path.Value ?? "";
        var candidates = CandidatesFor(path);
        MatcherPolicyResult policyResult;
        try
        {
            // The explorer, whose requests do not come through the matcher, tells of the other methods' routes too.
            policyResult = await _policies.ApplyAsync(http, candidates, everyMethod: !candidates.Context.IsMatcherNode);
        }
        catch (RegexMatchTimeoutException)
        {
            return new(RejectSlowPath(candidates), Values: null);
        }

        if (policyResult.Decided is { } decided)
        {
            return decided;
        }

        var request = new SelectionContext(http, http.Request.Method, path, trace);
        var outcome = Select(ref request, policyResult.Candidates);
        var selected = new RoutingResult(outcome, request.WinnerValues);
        return await _policies.ConfirmAsync(http, candidates, policyResult, selected);
    }

    /// <summary>What matches a request's path, over all methods. No <c>When</c> is asked.</summary>
    public async ValueTask<AllowedMethodsPlan> AllowedAsync(HttpContext http)
    {
        var path = http.Request.Path.Value ?? "";
        var policyResult = await _policies.ApplyAsync(http, CandidatesFor(path), everyMethod: true);
        var request = new SelectionContext(http, http.Request.Method, path, trace: null);
        return AllowedMethodsPlan.Find(ref request, policyResult.Candidates);
    }

    /// <summary>For the <c>Allow</c> of a handler's own 405. If the path takes too long to match, every candidate is taken to.</summary>
    public async ValueTask<IReadOnlyList<string>> MethodsForAsync(HttpContext http)
    {
        try
        {
            return (await AllowedAsync(http)).Methods;
        }
        catch (RegexMatchTimeoutException)
        {
            var mapped = CandidatesFor(http.Request.Path.Value ?? "").Methods;
            return HttpMethodRules.InOrderOfAllow(mapped.SelectMany(HttpMethodRules.ServedBy));
        }
    }

    private SelectionOutcome RejectSlowPath(CandidateRoutes candidates)
    {
        Route[] routes = [.. candidates.AllRoutes];
        return routes.Length == 0 ? SelectionOutcome.LeftToOthers.NoMatch : _table.Rejections.For(RejectionFactory.SlowPath(routes));
    }

    private CandidateRoutes WithSuffixes(CandidateRoutes candidates, string path, List<PathSuffix>? suffixes)
    {
        if (suffixes is null)
        {
            return candidates;
        }

        foreach (var suffix in suffixes)
        {
            // The shortened path leads elsewhere in the matcher, where other routes may stand in the way.
            var there = _table.Selector.WholeCandidatesFor(path.AsSpan(0, UriMatcher.TrimmedLength(path) - suffix.Length));
            candidates = candidates.WithSuffix(suffix, there, _suffixes!);
        }

        return candidates;
    }
}
