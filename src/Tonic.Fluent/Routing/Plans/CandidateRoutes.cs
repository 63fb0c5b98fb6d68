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
    private MethodCandidates[]? _byMethod;
    private MethodCandidates? _unmapped;
    private StrongBox<bool>? _hasPolicies;

    /// <param name="endpoints">In any order.</param>
    /// <param name="context">How a path comes to them.</param>
    /// <param name="shortened">The candidates for each way to take a suffix off the path, the longest suffix first.</param>
    public CandidateRoutes(IEnumerable<MatchableEndpoint> endpoints, PlanningContext context, CandidateRoutes[]? shortened = null)
    {
        MatchableEndpoint[] all = [.. endpoints.Distinct()];
        Routes = [.. all.OfType<Route>().Order(RouteRanking.LeaderFirst)];
        Others = [.. all.OfType<NonTonicEndpoint>()];
        Context = context;
        Shortened = shortened ?? [];
    }

    /// <summary>In the order in which they would lead.</summary>
    public Route[] Routes { get; }

    public NonTonicEndpoint[] Others { get; }

    public PlanningContext Context { get; }

    /// <summary>The candidates for the path without a suffix, for each suffix that it may have.</summary>
    public CandidateRoutes[] Shortened { get; }

    /// <summary>The methods that the routes are mapped for, those of <see cref="Shortened"/> included.</summary>
    public string[] Methods => field ??= [.. AllRoutes.Select(route => route.Method).Distinct()];

    public IEnumerable<Route> AllRoutes => Routes.Concat(Shortened.SelectMany(candidates => candidates.Routes));

    public IEnumerable<MatchableEndpoint> AllEndpoints => Endpoints.Concat(Shortened.SelectMany(candidates => candidates.Endpoints));

    public PlannedNonTonicEndpoint[] PlannedOthers =>
        field ??= Array.ConvertAll(Others, other => new PlannedNonTonicEndpoint(other, new(other, Context)));

    /// <summary>Whether one of the app's other matcher policies has a say here.</summary>
    /// <remarks>The answer is boxed, so that another thread sees either all of it or nothing.</remarks>
    public bool HasPolicies => (_hasPolicies ??= AskPolicies()).Value;

    /// <summary>Where <see cref="AllowedMethodsPlan"/> starts from.</summary>
    public AllowedMethodsPlan NoMethodsAllowed => field ??= new(Context.Table.Rejections);

    private IEnumerable<MatchableEndpoint> Endpoints => Routes.Concat<MatchableEndpoint>(Others);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MethodCandidates ForMethod(string method)
    {
        _byMethod ??= GroupByMethod();
        foreach (var candidates in _byMethod)
        {
            if (string.Equals(candidates.Method, method, StringComparison.OrdinalIgnoreCase))
            {
                return candidates;
            }
        }

        return _unmapped ??= new(this, HttpMethodRules.Unmapped);
    }

    public CandidateRoutes Union(CandidateRoutes other) =>
        _unions.Find(other) ?? _unions.Keep(other, new([.. Endpoints, .. other.Endpoints], Context));

    /// <summary>Adds a way to read the path.</summary>
    /// <param name="suffix">What is taken off.</param>
    /// <param name="there">What the rest of the path may match, anywhere in the app.</param>
    /// <param name="suffixes">Knows the routes that can be served from here.</param>
    public CandidateRoutes WithSuffix(PathSuffix suffix, CandidateRoutes there, PathSuffixTable suffixes)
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
            ?? _subsets.Keep(key, new(Endpoints.Except(dropped), Context, [.. Shortened.Select(each => each.Without(dropped))]));
    }

    private StrongBox<bool> AskPolicies() => new(Context.Table.Policies.ApplyToAny([.. AllEndpoints.Distinct()]));

    private CandidateRoutes AddShortened(PathSuffix suffix, CandidateRoutes there, PathSuffixTable suffixes)
    {
        // Another branch of the app has its own matcher, and its routes cannot be served from here.
        Route[] routes = [.. there.Routes.Where(route => !route.TakesSuffixes || suffixes.Routes.Contains(route))];
        if (!Array.Exists(routes, suffix.IsOfferedBy))
        {
            return this;
        }

        var shortened = new CandidateRoutes([.. routes, .. there.Others], Context with { IsMatcherNode = false, Suffix = suffix });
        return new(Endpoints, Context, [.. Shortened, shortened]);
    }

    private MethodCandidates[] GroupByMethod()
    {
        var ofOthers = AllEndpoints.OfType<NonTonicEndpoint>().SelectMany(other => other.Methods);
        string[] methods = [.. Methods.SelectMany(HttpMethodRules.ServedBy), .. ofOthers, HttpMethods.Options];
        return [.. methods.Distinct(StringComparer.OrdinalIgnoreCase).Select(method => new MethodCandidates(this, method))];
    }

    private readonly struct ShortenedKey(PathSuffix suffix, CandidateRoutes there) : IEquatable<ShortenedKey>
    {
        private readonly PathSuffix _suffix = suffix;
        private readonly CandidateRoutes _there = there;

        public bool Equals(ShortenedKey other) => _suffix == other._suffix && _there == other._there;

        public override bool Equals(object? obj) => obj is ShortenedKey other && Equals(other);

        public override int GetHashCode() => HashCode.Combine(_suffix, _there);
    }
}
