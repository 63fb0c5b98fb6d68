using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>What matches one path, over all methods. It is put together a method at a time, and each result is kept.</summary>
internal sealed class AllowedMethods
{
    private readonly RejectionEndpoints _rejections;
    private readonly SelectionPlan[] _plans = [];
    private readonly OtherEndpoint[] _others = [];
    private readonly BoundedCache<object, AllowedMethods> _larger = new();

    public AllowedMethods(RejectionEndpoints rejections) => _rejections = rejections;

    private AllowedMethods(RejectionEndpoints rejections, SelectionPlan[] plans, OtherEndpoint[] others)
    {
        _rejections = rejections;
        _plans = plans;
        _others = others;
    }

    /// <summary>Every route that some method would reach, the leading one first.</summary>
    public Route[] Routes => field ??=
        [.. _plans.SelectMany(plan => plan.Routes, (_, route) => route.Route).Distinct().Order(Ranking.LeaderFirst)];

    public IReadOnlyList<OtherEndpoint> Others => _others;

    public IReadOnlyList<string> Methods => field ??= RequestMethods.InOrderOfAllow(
        [.. Routes.SelectMany(route => RequestMethods.ServedBy(route.Method)), .. _others.SelectMany(other => other.Methods)]);

    public string Allow => field ??= string.Join(", ", Methods);

    public Outcome.Rejected MethodNotAllowed => field ??= _rejections.For(Rejections.Method(Routes, Allow));

    public Outcome.Rejected Options => field ??= _rejections.For(
        Rejections.Options(Routes, Allow, _plans.SelectMany(plan => plan.Reachable, (_, route) => route.Route)));

    /// <param name="request">The request.</param>
    /// <param name="candidates">What its path may match.</param>
    /// <param name="unmatched">A method whose routes have been tried already, in vain.</param>
    public static AllowedMethods Find(ref RouteRequest request, CandidateRoutes candidates, MethodPlan? unmatched = null)
    {
        var allowed = candidates.NoMethods;
        foreach (var name in candidates.Methods)
        {
            var method = candidates.PlanFor(name);
            if (method != unmatched)
            {
                allowed = allowed.With(PathMatching.MatchAll(ref request, method));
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
    public Outcome.Rejected Preflight(IReadOnlyList<Route> askedAbout) =>
        _rejections.For(Options.Rejection with { AskedAbout = askedAbout });

    private AllowedMethods With(SelectionPlan plan) =>
        plan.Routes.Length == 0 ? this : _larger.Find(plan) ?? _larger.Keep(plan, new(_rejections, [.. _plans, plan], _others));

    private AllowedMethods With(OtherEndpoint other) =>
        _larger.Find(other) ?? _larger.Keep(other, new(_rejections, _plans, [.. _others, other]));
}
