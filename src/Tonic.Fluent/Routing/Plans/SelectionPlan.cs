namespace Tonic.Fluent.Routing;

/// <summary>The routes that match a path and a method, with all that the mapping alone says about choosing among them.</summary>
internal sealed class SelectionPlan
{
    private const int BitsOfExactness = 4;
    private const int MaxExactness = (1 << BitsOfExactness) - 2;
    private const int MaxContentRoutes = 64 / BitsOfExactness;

    /// <summary>The routes that the request's content can rule out.</summary>
    private readonly PlannedRoute[] _contentRoutes;

    /// <summary>Whether the content also decides between routes. A lone route has no rank.</summary>
    private readonly bool _ranksByContent;
    private readonly BoundedCache<AnswersKey, PlannedOutcomes> _answers = new();
    private PlannedOutcomes? _usualAnswers;
    private SelectionPlan?[]? _offeringSuffix;

    /// <param name="routes">In the order in which they would lead.</param>
    /// <param name="origin">How a path comes to them.</param>
    public SelectionPlan(IEnumerable<(Route Route, PlannedUri Uri)> routes, CandidateOrigin origin)
    {
        Origin = origin;
        var all = routes.ToArray();
        var byShape = all.ToLookup(each => each.Route.Shape, each => each.Route);
        Routes = [.. all.Select((each, index) => new PlannedRoute(this, index, each.Route, each.Uri, byShape[each.Route.Shape]))];
        _contentRoutes = Array.FindAll(Routes, route => route.Route.Accepts is not null);
        _ranksByContent = Routes.Length > 1 && _contentRoutes.Length > 0;
        Uncontested = Routes is [{ Route.Conditions.Length: 0 } only] ? only : null;
        HasStrictList = Array.Exists(all, each => each.Route.Provides?.Lenient == false || each.Route.Languages?.Lenient == false);
    }

    public CandidateOrigin Origin { get; }

    /// <summary>In the order in which they would lead.</summary>
    public PlannedRoute[] Routes { get; }

    /// <summary>The only route, if there is just one and it has no <c>When</c>.</summary>
    public PlannedRoute? Uncontested { get; }

    /// <summary>Whether <c>Accept</c> or <c>Accept-Language</c> can rule a route out.</summary>
    public bool HasStrictList { get; }

    /// <summary>The routes that some request could be served by. No shape after the first route without a <c>When</c> ever leads.</summary>
    public IEnumerable<PlannedRoute> Reachable
    {
        get
        {
            var firstSure = Array.FindIndex(Routes, route => route.Route.Conditions.Length == 0);
            var leaders = firstSure < 0 ? Routes : Routes[..(firstSure + 1)];
            var shapes = leaders.Select(route => route.Route.Shape).ToHashSet();
            return Routes.Where(route => shapes.Contains(route.Route.Shape));
        }
    }

    /// <summary>The answers for requests that are like this one in all that <c>Vary</c> depends on.</summary>
    /// <remarks>A lone route is taken to accept the content, which spares it a second look.</remarks>
    public PlannedOutcomes AnswersFor(ref RouteRequest request)
    {
        var isUsual = !_ranksByContent && !request.HasFallbackEndpoint && request.SuffixVary is null;
        if (!isUsual)
        {
            return FindAnswers(ref request);
        }

        return _usualAnswers ??= PlanUsualAnswers();
    }

    /// <summary>Like <see cref="AnswersFor"/>, for content that a lone route may have rejected.</summary>
    public PlannedOutcomes AnswersForAnyContent(ref RouteRequest request) =>
        _contentRoutes.Length == 0 ? AnswersFor(ref request) : FindAnswers(ref request);

    /// <summary>
    /// The plan once a suffix is taken off for the leader's shape: the routes of that shape which offer it. Those before the leader
    /// have failed a <c>When</c>, and stay in so that <c>Vary</c> and a trace tell of it.
    /// </summary>
    public SelectionPlan OfferingSuffix(PlannedRoute leader)
    {
        var plans = _offeringSuffix ??= new SelectionPlan?[Routes.Length];
        return plans[leader.Index] ??= PlanOfferingSuffix(leader);
    }

    private SelectionPlan PlanOfferingSuffix(PlannedRoute leader)
    {
        var offering = Array.FindAll(leader.SameShape, route => route.OffersSuffix);
        var routes = Routes.Take(leader.Index).Except(offering).Concat(offering);
        return new(routes.Select(route => (route.Route, route.Uri)), Origin);
    }

    private PlannedOutcomes FindAnswers(ref RouteRequest request)
    {
        if (_contentRoutes.Length > MaxContentRoutes)
        {
            return PlanAnswers(ref request);
        }

        var content = 0UL;
        foreach (var route in _contentRoutes)
        {
            var exactness = Math.Min(request.ExactnessOf(route.Route.Accepts), MaxExactness);
            var stepsAboveDropped = (uint)(exactness - Selection.Dropped);
            content = (content << BitsOfExactness) | stepsAboveDropped;
        }

        var key = new AnswersKey(content, request.HasFallbackEndpoint, request.SuffixVary);
        return _answers.Find(key) ?? _answers.Keep(key, PlanAnswers(ref request));
    }

    private PlannedOutcomes PlanUsualAnswers() =>
        new(this, new VaryResolver(this, exactness: [], hasFallbackEndpoint: false, suffixVary: null));

    private PlannedOutcomes PlanAnswers(ref RouteRequest request)
    {
        Dictionary<Route, int> exactness = [];
        foreach (var route in _contentRoutes)
        {
            exactness[route.Route] = request.ExactnessOf(route.Route.Accepts);
        }

        return new(this, new VaryResolver(this, exactness, request.HasFallbackEndpoint, request.SuffixVary));
    }

    private readonly record struct AnswersKey(ulong Content, bool HasFallbackEndpoint, string? SuffixVary);
}
