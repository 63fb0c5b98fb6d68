using System.Runtime.CompilerServices;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>The outcomes of one plan, each made when a request first comes to it.</summary>
internal sealed class PlannedOutcomes(SelectionPlan plan, VaryResolver vary)
{
    /// <summary>A set of routes is kept as a bit for each.</summary>
    private const int MaxRoutesInKey = 64;

    private readonly Outcome.Served?[]?[] _served = new Outcome.Served?[]?[plan.Routes.Length];
    private readonly BoundedCache<RejectionKey, Outcome.Rejected> _rejected = new();

    public string? Vary => vary.Vary;

    public Outcome Serve(ref RouteRequest request, in RouteFit winner)
    {
        var route = winner.Route;
        var values = request.ValuesOf(route.Uri);
        if (route.Uri.DecodesSlashes && PathTraversalCheck.FindUnsafeValue(route.Route.Uri, values) is { } name)
        {
            return plan.Origin.Table.Rejections.For(Rejections.UnsafeValue(route.Route, name));
        }

        request.Values = values;
        return _served[route.Index]?[IndexOf(winner)] ?? Keep(winner);
    }

    /// <param name="failed">The first condition of the first route to have failed.</param>
    public Outcome.Rejected RejectByCondition(ICondition failed)
    {
        var position = plan.Routes[0].Route.Conditions.IndexOf(failed);
        var key = new RejectionKey(Step.When, position, Routes: 0, Reason: failed.Otherwise);
        return _rejected.Find(key) ?? Keep(key, Rejections.Condition([.. plan.Routes.Select(route => route.Route)], failed, Vary));
    }

    /// <param name="routes">The routes of the leader's shape.</param>
    /// <param name="exactness">Which of them had come to step 5.</param>
    public Outcome.Rejected RejectByContent(PlannedRoute[] routes, ReadOnlySpan<int> exactness)
    {
        var key = KeyOf(Step.Content, routes, exactness, reason: 0);
        return Find(key) ?? Keep(key, Rejections.Content(RoutesOf(routes, exactness), Vary));
    }

    /// <param name="routes">The routes of the leader's shape.</param>
    /// <param name="exactness">Which of them had come to step 6.</param>
    /// <param name="refused">Which headers have ruled them out.</param>
    public Outcome.Rejected RejectByPreferences(PlannedRoute[] routes, ReadOnlySpan<int> exactness, in RouteFit refused)
    {
        var byMedia = refused.Media.IsRefused;
        var byLanguage = refused.Language.IsRefused;
        var key = KeyOf(Step.Negotiation, routes, exactness, reason: (byMedia ? 1 : 0) + (byLanguage ? 2 : 0));
        return Find(key) ?? Keep(key, Rejections.Preferences(RoutesOf(routes, exactness), byMedia, byLanguage, Vary));
    }

    /// <summary>Null for more routes than a key can hold.</summary>
    private static RejectionKey? KeyOf(Step step, PlannedRoute[] routes, ReadOnlySpan<int> exactness, int reason)
    {
        if (routes.Length > MaxRoutesInKey)
        {
            return null;
        }

        var left = 0UL;
        for (var i = 0; i < routes.Length; i++)
        {
            left |= exactness[i] == Selection.Dropped ? 0 : 1UL << i;
        }

        return new(step, routes[0].Index, left, reason);
    }

    private static List<Route> RoutesOf(PlannedRoute[] routes, ReadOnlySpan<int> exactness)
    {
        List<Route> left = [];
        for (var i = 0; i < routes.Length; i++)
        {
            if (exactness[i] != Selection.Dropped)
            {
                left.Add(routes[i].Route);
            }
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(in RouteFit winner) => (winner.Language.Index * winner.Route.MediaCount) + winner.Media.Index;

    private Outcome.Served Keep(in RouteFit winner)
    {
        var route = winner.Route;
        var variants = _served[route.Index] ??= new Outcome.Served?[route.MediaCount * (route.Route.Languages?.Offers.Length ?? 1)];
        return variants[IndexOf(winner)] = Plan(winner);
    }

    private Outcome.Served Plan(in RouteFit winner)
    {
        var route = winner.Route;
        var media = route.MediaAt(winner.Media);
        var language = route.LanguageAt(winner.Language);
        var key = new VariantKey(media, language, plan.Origin.Suffix?.Format?.Name, Vary, vary.LabelOf(route.Route, media, language));
        var variant = plan.Origin.Table.Variants.GetOrCreate(route.Route, key);
        return new(variant, variant.Endpoint!);
    }

    private Outcome.Rejected? Find(RejectionKey? key) => key is null ? null : _rejected.Find(key.Value);

    private Outcome.Rejected Keep(RejectionKey? key, Rejection rejection)
    {
        var outcome = plan.Origin.Table.Rejections.For(rejection);
        return key is null ? outcome : _rejected.Keep(key.Value, outcome);
    }

    /// <param name="Step">The step that has left no route.</param>
    /// <param name="Position">Of the shape's first route or, for step 3, of the condition.</param>
    /// <param name="Routes">A bit for each route of the shape that had come to the step.</param>
    /// <param name="Reason">Tells apart the ways in which the step can fail.</param>
    private readonly record struct RejectionKey(Step Step, int Position, ulong Routes, int Reason);
}
