using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>The endpoints that other policies are shown for one request, and what each takes from its path.</summary>
internal sealed class MatcherPolicyCandidates
{
    private readonly HttpContext _http;
    private readonly string _path;
    private readonly RouteTable _table;
    private readonly PlanningContext _context;

    /// <summary>Null for one that does not match.</summary>
    private readonly Dictionary<MatchableEndpoint, RouteValueDictionary?> _values = [];

    /// <param name="http">The request.</param>
    /// <param name="table">The app's routes.</param>
    /// <param name="candidates">What its path may match.</param>
    public MatcherPolicyCandidates(HttpContext http, RouteTable table, CandidateRoutes candidates)
    {
        _http = http;
        _path = http.Request.Path.Value ?? "";
        _table = table;
        _context = candidates.Context;
        foreach (var shortened in candidates.Shortened)
        {
            foreach (var route in shortened.Routes.Where(shortened.Context.Suffix!.IsOfferedBy))
            {
                // The longest suffix comes first, and gives the values.
                if (!Endpoints.Contains(route) && Match(route, shortened.Context) is { } values)
                {
                    _values.Add(route, values);
                    Endpoints.Add(route);
                }
            }
        }

        Endpoints.UnionWith(candidates.Routes.Where(IsWorthShowing));
        Endpoints.UnionWith(candidates.Others.Where(IsWorthShowing));
    }

    public HashSet<MatchableEndpoint> Endpoints { get; } = [];

    /// <summary>Null if it does not match the path. An endpoint that a policy has made, with no parameter, always does.</summary>
    public RouteValueDictionary? ValuesOf(Endpoint endpoint) => _table.MatchableOf(endpoint) switch
    {
        null => [],
        NonTonicEndpoint { Uri.Names: [] } made when !Endpoints.Contains(made) => [],
        var matchable => ValuesOf(matchable),
    };

    public RouteValueDictionary? ValuesOf(MatchableEndpoint endpoint)
    {
        if (!_values.TryGetValue(endpoint, out var values))
        {
            values = Match(endpoint, _context with { IsMatcherNode = false });
            _values[endpoint] = values;
        }

        return values;
    }

    /// <summary>Whether these are the values that it is shown with.</summary>
    public bool HasValues(MatchableEndpoint endpoint, RouteValueDictionary values) =>
        ValuesOf(endpoint) is { } shown && shown.Count == values.Count && values.All(pair => Equals(pair.Value, shown[pair.Key]));

    public void ShowWith(Route route, RouteValueDictionary values) => _values[route] = values;

    /// <summary>
    /// Under <c>MapGet</c>, a policy that builds nodes sees a template before its constraints are asked, and some rely on that. Any
    /// other URI is shown only if it matches.
    /// </summary>
    private bool IsWorthShowing(MatchableEndpoint endpoint)
    {
        var hasPassedMatcher = _context.IsMatcherNode && !endpoint.IsReachedCoarsely;
        if (hasPassedMatcher || Endpoints.Contains(endpoint))
        {
            return true;
        }

        var captures = endpoint.Uri.Pattern.Captures;
        var isTemplate = _context.Suffix is null && Array.TrueForAll(captures, capture => capture.Template is not null);
        return isTemplate ? endpoint.Uri.MatchesWithoutConstraints(_http, _path) : ValuesOf(endpoint) is not null;
    }

    private RouteValueDictionary? Match(MatchableEndpoint endpoint, PlanningContext context)
    {
        var uri = new PlannedUriMatcher(endpoint, context);
        if (!uri.Matches(_http, _path, out var values))
        {
            return null;
        }

        return values ?? uri.ValuesIn(_http, _path) ?? [];
    }
}
