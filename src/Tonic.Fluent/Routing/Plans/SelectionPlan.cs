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
    private readonly BoundedCache<OutcomesKey, SelectionOutcomeCache> _outcomes = new();
    private SelectionOutcomeCache? _usualOutcomes;
    private SelectionPlan?[]? _offeringSuffix;

    /// <param name="routes">In the order in which they would lead.</param>
    /// <param name="context">How a path comes to them.</param>
    public SelectionPlan(IEnumerable<(Route Route, PlannedUriMatcher Uri)> routes, PlanningContext context)
    {
        Context = context;
        var all = routes.ToArray();
        var byShape = all.ToLookup(each => each.Route.Shape, each => each.Route);
        Routes = [.. all.Select((each, index) => new PlannedRoute(this, index, each.Route, each.Uri, byShape[each.Route.Shape]))];
        _contentRoutes = Array.FindAll(Routes, route => route.Route.Accepts is not null);
        _ranksByContent = Routes.Length > 1 && _contentRoutes.Length > 0;
        Uncontested = Routes is [{ Route.Conditions.Length: 0 } only] ? only : null;
        HasStrictList = Array.Exists(all, each => each.Route.Provides?.Lenient == false || each.Route.Languages?.Lenient == false);
    }

    public PlanningContext Context { get; }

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
    public SelectionOutcomeCache OutcomesFor(ref SelectionContext request)
    {
        var isUsual = !_ranksByContent && !request.OtherEndpointFits && request.SuffixVary is null;
        if (!isUsual)
        {
            return FindOutcomes(ref request);
        }

        return _usualOutcomes ??= PlanUsualOutcomes();
    }

    /// <summary>Like <see cref="OutcomesFor"/>, for content that a lone route may have rejected.</summary>
    public SelectionOutcomeCache OutcomesForAnyContent(ref SelectionContext request) =>
        _contentRoutes.Length == 0 ? OutcomesFor(ref request) : FindOutcomes(ref request);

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
        return new(routes.Select(route => (route.Route, route.Uri)), Context);
    }

    private SelectionOutcomeCache FindOutcomes(ref SelectionContext request)
    {
        if (_contentRoutes.Length > MaxContentRoutes)
        {
            return PlanOutcomes(ref request);
        }

        var content = 0UL;
        foreach (var route in _contentRoutes)
        {
            var exactness = Math.Min(request.ExactnessOf(route.Route.Accepts), MaxExactness);
            var stepsAboveDropped = (uint)(exactness - SelectionSteps.Dropped);
            content = (content << BitsOfExactness) | stepsAboveDropped;
        }

        var key = new OutcomesKey(content, request.OtherEndpointFits, request.SuffixVary);
        return _outcomes.Find(key) ?? _outcomes.Keep(key, PlanOutcomes(ref request));
    }

    private SelectionOutcomeCache PlanUsualOutcomes() =>
        new(this, new VaryAndETagLabelResolver(this, exactness: [], otherEndpointFits: false, suffixVary: null));

    private SelectionOutcomeCache PlanOutcomes(ref SelectionContext request)
    {
        Dictionary<Route, int> exactness = [];
        foreach (var route in _contentRoutes)
        {
            exactness[route.Route] = request.ExactnessOf(route.Route.Accepts);
        }

        return new(this, new VaryAndETagLabelResolver(this, exactness, request.OtherEndpointFits, request.SuffixVary));
    }

    private readonly record struct OutcomesKey(ulong Content, bool OtherEndpointFits, string? SuffixVary);
}
