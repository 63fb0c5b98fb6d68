using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>The first two steps: what matches a request's path, whole or without a suffix, and for which methods.</summary>
internal sealed class PathMatches
{
    private static readonly string[] UsualOrder = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

    private readonly HttpContext _http;
    private readonly RouteTable _table;
    private readonly string _path;
    private readonly List<Contender> _whole;
    private readonly List<(Suffix Suffix, List<Contender> Routes, List<Neighbour> Neighbours)> _shortened = [];

    /// <param name="http">The request.</param>
    /// <param name="site">What the whole path may match.</param>
    /// <param name="suffixed">The routes that may take a suffix off this path; null if there are none.</param>
    /// <param name="table">For the shortened paths, which lead elsewhere in the matcher.</param>
    public PathMatches(HttpContext http, Site site, IReadOnlySet<Route>? suffixed, RouteTable table)
    {
        (_http, _table, _path) = (http, table, http.Request.Path.Value ?? "");
        _whole = Match(site, _path, suffix: null);
        Neighbours = MatchNeighbours(site, _path);
        foreach (var suffix in suffixed is null ? [] : Suffix.ReadingsOf(_path, table.Extensions))
        {
            var path = _path[..suffix.Start];
            var there = table.SiteOf(path);
            if (Array.Exists(there.Routes, route => suffixed!.Contains(route) && suffix.IsOfferedBy(route)))
            {
                // Another branch of the app has its own matcher, and its routes cannot be served from here.
                var routes = Match(there, path, suffix)
                    .FindAll(match => !match.Route.Settings.TakesSuffixes || suffixed!.Contains(match.Route));
                _shortened.Add((suffix, routes, MatchNeighbours(there, path)));
            }
        }
    }

    /// <summary>The app's other endpoints that match the whole path.</summary>
    public List<Neighbour> Neighbours { get; }

    /// <summary>Every route that some method would reach, the leading one first.</summary>
    public List<Contender> All => field ??= _shortened.Count == 0 ? _whole :
    [
        .. _shortened.SelectMany(reading => reading.Routes).Concat(_whole).Select(match => match.Route.Method).Distinct()
            .SelectMany(method => Serving(method, holds: _ => true)).Distinct()
            .OrderBy(match => match.Route, Route.LeaderFirst),
    ];

    /// <summary>The methods that work for this path.</summary>
    public IEnumerable<string> Allowed() => All
        .SelectMany(match => match.Route.Method == HttpMethods.Get ? [HttpMethods.Get, HttpMethods.Head] : new[] { match.Route.Method })
        .Concat(Neighbours.SelectMany(neighbour => neighbour.Methods.Select(method => method.ToUpperInvariant())))
        .Append(HttpMethods.Options).Distinct()
        .OrderBy(method => (method == HttpMethods.Options, !UsualOrder.Contains(method), Array.IndexOf(UsualOrder, method)));

    /// <summary>
    /// The routes for a method, the leading one first. A suffix is taken off only for routes that offer it and would lead for the
    /// shortened path, and only if nothing matches the whole path better.
    /// </summary>
    public List<Contender> Serving(string method, Predicate<Contender> holds)
    {
        var whole = ForMethod(_whole, method);
        foreach (var (suffix, all, neighbours) in _shortened)
        {
            var routes = ForMethod(all, method);
            var offering = routes.FindAll(match => suffix.IsOfferedBy(match.Route));
            if (offering.Count == 0 || whole.Exists(match => match.Route.CompareRank(offering[0].Route) < 0 && holds(match)))
            {
                continue;
            }

            var leader = routes.Find(holds);
            var tier = offering.FindAll(match => match.Route.Shape == (leader ?? routes[0]).Route.Shape);
            if ((leader is null ? tier.FirstOrDefault() : tier.Find(holds))?.Route is { } best
                && !whole.Exists(match => match.Route.CompareRank(best) < 0 && holds(match))
                && !neighbours.Exists(other => other.Takes(best.Method) && other.Outranks(best, best.Method)))
            {
                // Those before the tier have failed a When, and stay in so that the trace gives that as the reason.
                return [.. routes.TakeWhile(match => match != leader && leader is not null).Except(tier), .. tier];
            }
        }

        return whole;
    }

    private static List<Contender> ForMethod(List<Contender> matches, string method) => matches.FindAll(match =>
        HttpMethods.Equals(match.Route.Method, method)
        || (match.Route.Method == HttpMethods.Get && HttpMethods.IsHead(method)
            && !matches.Exists(other => other.Route.Method == HttpMethods.Head && other.Route.Shape == match.Route.Shape)));

    private List<Contender> Match(Site site, string path, Suffix? suffix)
    {
        List<Contender> matches = [];
        foreach (var route in site.Routes)
        {
            var marked = route.Settings.DecodesSlashes ? EncodedSlashes.Mark(_http, _path)[..path.Length] : null;
            if (route.Uri.Match(_http, path, out var values, marked) && _table.Policies.Admit(_http, route, values))
            {
                matches.Add(new(route, values, suffix, marked is null ? null : EncodedSlashes.UnsafeIn(values)));
            }
        }

        return matches;
    }

    private List<Neighbour> MatchNeighbours(Site site, string path) =>
        [.. site.Neighbours.Where(other => other.Uri.Match(_http, path, out var values) && _table.Policies.Admit(_http, other, values))];
}
