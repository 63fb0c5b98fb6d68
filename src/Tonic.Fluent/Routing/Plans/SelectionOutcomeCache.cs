using System.Runtime.CompilerServices;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>The outcomes of one plan, each made when a request first comes to it.</summary>
internal sealed class SelectionOutcomeCache(SelectionPlan plan, VaryAndETagLabelResolver resolver)
{
    /// <summary>A set of routes is kept as a bit for each.</summary>
    private const int MaxRoutesInKey = 64;

    // The bits of a key's reason in step 6.
    private const int MediaRefused = 1;
    private const int LanguageRefused = 2;

    private readonly SelectionOutcome.Served?[]?[] _served = new SelectionOutcome.Served?[]?[plan.Routes.Length];
    private readonly BoundedCache<RejectionKey, SelectionOutcome.Rejected> _rejected = new();

    public string? Vary => resolver.Vary;

    public SelectionOutcome Serve(ref SelectionContext request, in RouteFitScore winner)
    {
        var route = winner.Planned;
        var values = request.ValuesOf(route.Uri);
        if (route.Uri.DecodesSlashes && PathTraversalCheck.FindUnsafeValue(route.Route.Uri, values) is { } name)
        {
            return plan.Context.Table.Rejections.For(RejectionFactory.UnsafeValue(route.Route, name));
        }

        request.WinnerValues = values;
        return _served[route.Index]?[IndexOf(winner)] ?? Keep(winner);
    }

    /// <param name="failed">The first condition of the first route to have failed.</param>
    public SelectionOutcome.Rejected RejectByCondition(ICondition failed)
    {
        var position = plan.Routes[0].Route.Conditions.IndexOf(failed);
        var key = new RejectionKey(SelectionStepKind.When, position, Routes: 0, Reason: failed.Otherwise);
        return _rejected.Find(key) ?? Keep(key, RejectionFactory.Condition([.. plan.Routes.Select(route => route.Route)], failed, Vary));
    }

    /// <param name="routes">The routes of the leader's shape.</param>
    /// <param name="exactness">Which of them had come to step 5.</param>
    public SelectionOutcome.Rejected RejectByContent(PlannedRoute[] routes, ReadOnlySpan<int> exactness)
    {
        var key = KeyOf(SelectionStepKind.Content, routes, exactness, reason: 0);
        return Find(key) ?? Keep(key, RejectionFactory.Content(RoutesOf(routes, exactness), Vary));
    }

    /// <param name="routes">The routes of the leader's shape.</param>
    /// <param name="exactness">Which of them had come to step 6.</param>
    /// <param name="refused">Which headers have ruled them out.</param>
    public SelectionOutcome.Rejected RejectByPreferences(PlannedRoute[] routes, ReadOnlySpan<int> exactness, in RouteFitScore refused)
    {
        var byMedia = refused.Media.IsRefused;
        var byLanguage = refused.Language.IsRefused;
        var reason = (byMedia ? MediaRefused : 0) | (byLanguage ? LanguageRefused : 0);
        var key = KeyOf(SelectionStepKind.Negotiation, routes, exactness, reason);
        return Find(key) ?? Keep(key, RejectionFactory.Preferences(RoutesOf(routes, exactness), byMedia, byLanguage, Vary));
    }

    /// <summary>Null for more routes than a key can hold.</summary>
    private static RejectionKey? KeyOf(SelectionStepKind step, PlannedRoute[] routes, ReadOnlySpan<int> exactness, int reason)
    {
        if (routes.Length > MaxRoutesInKey)
        {
            return null;
        }

        var left = 0UL;
        for (var i = 0; i < routes.Length; i++)
        {
            if (exactness[i] != SelectionSteps.Dropped)
            {
                left |= 1UL << i;
            }
        }

        return new(step, routes[0].Index, left, reason);
    }

    private static List<Route> RoutesOf(PlannedRoute[] routes, ReadOnlySpan<int> exactness)
    {
        List<Route> left = [];
        for (var i = 0; i < routes.Length; i++)
        {
            if (exactness[i] != SelectionSteps.Dropped)
            {
                left.Add(routes[i].Route);
            }
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(in RouteFitScore winner) => (winner.Language.Index * winner.Planned.MediaCount) + winner.Media.Index;

    private SelectionOutcome.Served Keep(in RouteFitScore winner)
    {
        var route = winner.Planned;
        var languageCount = route.Route.Languages?.Offers.Length ?? 1;
        var variants = _served[route.Index] ??= new SelectionOutcome.Served?[route.MediaCount * languageCount];
        return variants[IndexOf(winner)] = Plan(winner);
    }

    private SelectionOutcome.Served Plan(in RouteFitScore winner)
    {
        var route = winner.Planned;
        var media = route.MediaAt(winner.Media);
        var language = route.LanguageAt(winner.Language);
        var label = resolver.LabelOf(route.Route, media, language);
        var key = new VariantKey(media, language, plan.Context.Suffix?.Format?.Name, Vary, label);
        var variant = plan.Context.Table.Variants.GetOrCreate(route.Route, key);
        return new(variant, variant.Endpoint!);
    }

    private SelectionOutcome.Rejected? Find(RejectionKey? key) => key is null ? null : _rejected.Find(key.Value);

    private SelectionOutcome.Rejected Keep(RejectionKey? key, Rejection rejection)
    {
        var outcome = plan.Context.Table.Rejections.For(rejection);
        return key is null ? outcome : _rejected.Keep(key.Value, outcome);
    }

    /// <param name="Step">The step that has left no route.</param>
    /// <param name="Position">Of the shape's first route or, for step 3, of the condition.</param>
    /// <param name="Routes">A bit for each route of the shape that had come to the step.</param>
    /// <param name="Reason">Tells apart the ways in which the step can fail.</param>
    private readonly record struct RejectionKey(SelectionStepKind Step, int Position, ulong Routes, int Reason);
}
