namespace Tonic.Fluent.Routing;

/// <summary>
/// A node in a tree of questions, each whether the path matches one URI. Each leaf is the plan for the routes that have matched on
/// the way to it. A lone route with a simple URI has no question at all.
/// </summary>
internal sealed class UriDecisionNode
{
    private readonly Tree _tree;
    private readonly UriRoutes[] _matched;
    private readonly int _index;
    private UriDecisionNode? _ifMatched;
    private UriDecisionNode? _otherwise;

    private UriDecisionNode(Tree tree, UriRoutes[] matched, int index)
    {
        for (; index < tree.Uris.Length; index++)
        {
            var next = tree.Uris[index];
            if (!tree.TriesAll && !CouldLead(next, matched))
            {
                continue;
            }

            if (!next.Uri.IsSure)
            {
                Uri = next.Uri;
                break;
            }

            matched = [.. matched, next];
        }

        _tree = tree;
        _matched = matched;
        _index = index;
        Plan = Uri is null ? PlanOf(matched, tree.Context) : null;
    }

    /// <summary>The URI to try next; null at a leaf.</summary>
    public PlannedUriMatcher? Uri { get; }

    /// <summary>Null but at a leaf.</summary>
    public SelectionPlan? Plan { get; }

    /// <param name="routes">In the order in which they would lead.</param>
    /// <param name="context">How a path comes to them.</param>
    /// <param name="triesAll">Whether to go on once no other route could lead.</param>
    public static UriDecisionNode For(Route[] routes, PlanningContext context, bool triesAll)
    {
        var byUri = routes.GroupBy(PlannedUriMatcher.KeyOf);
        UriRoutes[] uris = [.. byUri.Select(alike => new UriRoutes(new(alike.First(), context), [.. alike]))];
        return new(new Tree(uris, context, triesAll), matched: [], index: 0);
    }

    public UriDecisionNode Next(bool matches) => (matches ? _ifMatched : _otherwise) ?? Grow(matches);

    /// <summary>Nothing after a route with no <c>When</c> can lead, but a route of a shape that leads still competes.</summary>
    private static bool CouldLead(UriRoutes next, UriRoutes[] matched)
    {
        var first = next.Routes[0];
        var routes = matched.SelectMany(uri => uri.Routes);
        var sharesShape = routes.Any(route => route.Shape == first.Shape);
        var isSurelyBeaten = routes.Any(route => route.Conditions.Length == 0 && RouteRanking.LeaderFirst.Compare(route, first) <= 0);
        return sharesShape || !isSurelyBeaten;
    }

    private static SelectionPlan PlanOf(UriRoutes[] matched, PlanningContext context)
    {
        var routes = matched.SelectMany(uri => uri.Routes, (uri, route) => (Route: route, uri.Uri));
        return new(routes.OrderBy(each => each.Route, RouteRanking.LeaderFirst), context);
    }

    private UriDecisionNode Grow(bool matches)
    {
        var next = new UriDecisionNode(_tree, matches ? [.. _matched, _tree.Uris[_index]] : _matched, _index + 1);
        if (!_tree.TryReserveNode())
        {
            return next;
        }

        ref var branch = ref matches ? ref _ifMatched : ref _otherwise;
        branch ??= next;
        return branch;
    }

    private sealed record UriRoutes(PlannedUriMatcher Uri, Route[] Routes);

    private sealed class Tree(UriRoutes[] uris, PlanningContext context, bool triesAll)
    {
        // Paths can match overlapping regexes in exponentially many ways, and clients choose the paths.
        private int _room = 1024 + (4 * uris.Length);

        public UriRoutes[] Uris => uris;

        public PlanningContext Context => context;

        public bool TriesAll => triesAll;

        public bool TryReserveNode() => _room > 0 && Interlocked.Decrement(ref _room) >= 0;
    }
}
