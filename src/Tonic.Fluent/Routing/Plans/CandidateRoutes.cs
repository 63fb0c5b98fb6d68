using System.Runtime.CompilerServices;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>The routes and other endpoints that a path may match. Plans for them are made as requests need them, and kept.</summary>
internal sealed class CandidateRoutes
{
    private readonly BoundedCache<CandidateRoutes, CandidateRoutes> _unions = new();
    private readonly BoundedCache<ShortenedKey, CandidateRoutes> _withSuffix = new();
    private readonly BoundedCache<string, CandidateRoutes> _subsets = new();
    private MethodPlan[]? _plans;
    private MethodPlan? _unmapped;
    private StrongBox<bool>? _hasPolicies;

    /// <param name="endpoints">In any order.</param>
    /// <param name="origin">How a path comes to them.</param>
    /// <param name="shortened">The candidates for each way to take a suffix off the path, the longest suffix first.</param>
    public CandidateRoutes(IEnumerable<MatchableEndpoint> endpoints, CandidateOrigin origin, CandidateRoutes[]? shortened = null)
    {
        MatchableEndpoint[] all = [.. endpoints.Distinct()];
        Routes = [.. all.OfType<Route>().Order(Ranking.LeaderFirst)];
        Others = [.. all.OfType<OtherEndpoint>()];
        Origin = origin;
        Shortened = shortened ?? [];
    }

    /// <summary>In the order in which they would lead.</summary>
    public Route[] Routes { get; }

    public OtherEndpoint[] Others { get; }

    public CandidateOrigin Origin { get; }

    /// <summary>The candidates for the path without a suffix, for each suffix that it may have.</summary>
    public CandidateRoutes[] Shortened { get; }

    /// <summary>The methods that the routes are mapped for, those of <see cref="Shortened"/> included.</summary>
    public string[] Methods => field ??= [.. AllRoutes.Select(route => route.Method).Distinct()];

    public IEnumerable<Route> AllRoutes => Routes.Concat(Shortened.SelectMany(candidates => candidates.Routes));

    public IEnumerable<MatchableEndpoint> AllEndpoints => Endpoints.Concat(Shortened.SelectMany(candidates => candidates.Endpoints));

    public PlannedOtherEndpoint[] PlannedOthers =>
        field ??= Array.ConvertAll(Others, other => new PlannedOtherEndpoint(other, new(other, Origin)));

    /// <summary>Whether one of the app's other matcher policies has a say here.</summary>
    /// <remarks>The answer is boxed, so that another thread sees either all of it or nothing.</remarks>
    public bool HasPolicies => (_hasPolicies ??= AskPolicies()).Value;

    /// <summary>Where <see cref="AllowedMethods"/> starts from.</summary>
    public AllowedMethods NoMethods => field ??= new(Origin.Table.Rejections);

    private IEnumerable<MatchableEndpoint> Endpoints => Routes.Concat<MatchableEndpoint>(Others);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MethodPlan PlanFor(string method)
    {
        _plans ??= PlanMethods();
        foreach (var plan in _plans)
        {
            if (string.Equals(plan.Method, method, StringComparison.OrdinalIgnoreCase))
            {
                return plan;
            }
        }

        return _unmapped ??= new(this, RequestMethods.Unmapped);
    }

    public CandidateRoutes Union(CandidateRoutes other) =>
        _unions.Find(other) ?? _unions.Keep(other, new([.. Endpoints, .. other.Endpoints], Origin));

    /// <summary>Adds a way to read the path.</summary>
    /// <param name="suffix">What is taken off.</param>
    /// <param name="there">What the rest of the path may match, anywhere in the app.</param>
    /// <param name="suffixes">Knows the routes that can be served from here.</param>
    public CandidateRoutes WithSuffix(Suffix suffix, CandidateRoutes there, SuffixTable suffixes)
    {
        var key = new ShortenedKey(suffix, there);
        return _withSuffix.Find(key) ?? _withSuffix.Keep(key, AddShortened(suffix, there, suffixes));
    }

    /// <summary>These candidates, here and in <see cref="Shortened"/>, without some.</summary>
    public CandidateRoutes Without(IReadOnlySet<MatchableEndpoint> dropped)
    {
        if (dropped.Count == 0)
        {
            return this;
        }

        var key = string.Concat(AllEndpoints.Select(endpoint => dropped.Contains(endpoint) ? '0' : '1'));
        return _subsets.Find(key)
            ?? _subsets.Keep(key, new(Endpoints.Except(dropped), Origin, [.. Shortened.Select(each => each.Without(dropped))]));
    }

    private StrongBox<bool> AskPolicies() => new(Origin.Table.Policies.ApplyToAny([.. AllEndpoints.Distinct()]));

    private CandidateRoutes AddShortened(Suffix suffix, CandidateRoutes there, SuffixTable suffixes)
    {
        // Another branch of the app has its own matcher, and its routes cannot be served from here.
        Route[] routes = [.. there.Routes.Where(route => !route.TakesSuffixes || suffixes.Routes.Contains(route))];
        if (!Array.Exists(routes, suffix.IsOfferedBy))
        {
            return this;
        }

        var shortened = new CandidateRoutes([.. routes, .. there.Others], Origin with { IsMatcherNode = false, Suffix = suffix });
        return new(Endpoints, Origin, [.. Shortened, shortened]);
    }

    private MethodPlan[] PlanMethods()
    {
        var ofOthers = AllEndpoints.OfType<OtherEndpoint>().SelectMany(other => other.Methods);
        string[] methods = [.. Methods.SelectMany(RequestMethods.ServedBy), .. ofOthers, HttpMethods.Options];
        return [.. methods.Distinct(StringComparer.OrdinalIgnoreCase).Select(method => new MethodPlan(this, method))];
    }

    private readonly struct ShortenedKey(Suffix suffix, CandidateRoutes there) : IEquatable<ShortenedKey>
    {
        private readonly Suffix _suffix = suffix;
        private readonly CandidateRoutes _there = there;

        public bool Equals(ShortenedKey other) => _suffix == other._suffix && _there == other._there;

        public override bool Equals(object? obj) => obj is ShortenedKey other && Equals(other);

        public override int GetHashCode() => HashCode.Combine(_suffix, _there);
    }
}
