using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>
/// The methods that one path allows, which give <c>Allow</c>, the 405 and the answer to OPTIONS. It is put together from what matches the
/// path, a method at a time, and each result is kept.
/// </summary>
internal sealed class AllowedMethodsPlan
{
    private readonly RejectionEndpointFactory _rejections;
    private readonly SelectionPlan[] _plans = [];
    private readonly NonTonicEndpoint[] _others = [];
    private readonly BoundedCache<object, AllowedMethodsPlan> _larger = new();

    public AllowedMethodsPlan(RejectionEndpointFactory rejections) => _rejections = rejections;

    private AllowedMethodsPlan(RejectionEndpointFactory rejections, SelectionPlan[] plans, NonTonicEndpoint[] others)
    {
        _rejections = rejections;
        _plans = plans;
        _others = others;
    }

    /// <summary>Every route that some method would reach, the leading one first.</summary>
    public Route[] Routes => field ??=
        [.. _plans.SelectMany(plan => plan.Routes, (_, route) => route.Route).Distinct().Order(RouteRanking.LeaderFirst)];

    public IReadOnlyList<NonTonicEndpoint> Others => _others;

    public IReadOnlyList<string> Methods => field ??= HttpMethodRules.InOrderOfAllow(
        [.. Routes.SelectMany(route => HttpMethodRules.ServedBy(route.Method)), .. _others.SelectMany(other => other.Methods)]);

    public string Allow => field ??= string.Join(", ", Methods);

    public SelectionOutcome.Rejected MethodNotAllowed => field ??= _rejections.For(RejectionFactory.Method(Routes, Allow));

    public SelectionOutcome.Rejected Options => field ??= _rejections.For(
        RejectionFactory.Options(Routes, Allow, _plans.SelectMany(plan => plan.Reachable, (_, route) => route.Route)));

    /// <param name="request">The request.</param>
    /// <param name="candidates">What its path may match.</param>
    /// <param name="unmatched">A method whose routes have been tried already, in vain.</param>
    public static AllowedMethodsPlan Find(ref SelectionContext request, CandidateRoutes candidates, MethodCandidates? unmatched = null)
    {
        var allowed = candidates.NoMethodsAllowed;
        foreach (var name in candidates.Methods)
        {
            var method = candidates.ForMethod(name);
            if (method != unmatched)
            {
                allowed = allowed.With(PathMatchStep.MatchAll(ref request, method));
            }
        }

        foreach (var (other, uri) in candidates.PlannedOthers)
        {
            if (request.Matches(uri))
            {
                allowed = allowed.With(other);
            }
        }

        return allowed;
    }

    /// <summary>The answer to a CORS preflight, which takes the CORS policy of the routes that it asks about.</summary>
    public SelectionOutcome.Rejected Preflight(IReadOnlyList<Route> askedAbout) =>
        _rejections.For(Options.Rejection with { AskedAbout = askedAbout });

    private AllowedMethodsPlan With(SelectionPlan plan) =>
        plan.Routes.Length == 0 ? this : _larger.Find(plan) ?? _larger.Keep(plan, new(_rejections, [.. _plans, plan], _others));

    private AllowedMethodsPlan With(NonTonicEndpoint other) =>
        _larger.Find(other) ?? _larger.Keep(other, new(_rejections, _plans, [.. _others, other]));
}
