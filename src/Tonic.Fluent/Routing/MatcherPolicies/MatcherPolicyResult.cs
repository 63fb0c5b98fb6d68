using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>What the app's other matcher policies have made of a request.</summary>
/// <param name="Candidates">Those that they leave.</param>
internal readonly record struct MatcherPolicyResult(CandidateRoutes Candidates)
{
    /// <summary>Kept for as long as the policy keeps its endpoint, because authorization remembers every endpoint that it meets.</summary>
    private static readonly ConditionalWeakTable<Endpoint, ConcurrentDictionary<Variant, Endpoint>> Wrappers = [];

    /// <summary>Set if they have ended the match themselves.</summary>
    public RoutingResult? Decided { get; init; }

    public IReadOnlyDictionary<Route, CandidateReplacement>? Changes { get; init; }

    /// <summary>What they were shown; null if they have had no say.</summary>
    public MatcherPolicyCandidates? Shown { get; init; }

    /// <summary>A route that a policy has replaced competes as itself, and its replacement runs if it wins.</summary>
    public RoutingResult Amend(RoutingResult selected)
    {
        var variant = selected.Outcome.Endpoint?.Metadata.GetMetadata<Variant>();
        if (variant?.Route is null || Changes?.GetValueOrDefault(variant.Route) is not { } change)
        {
            return selected;
        }

        var values = change.Values ?? selected.Values;
        if (change.Endpoint is null)
        {
            return new(selected.Outcome, values);
        }

        var replacement = WithVariant(change.Endpoint, variant);

        // The only rejection that has a route is the 415 which waits to see whether there is any content.
        return selected.Outcome is SelectionOutcome.Rejected rejected
            ? new(UnsupportedContentRejector.UnlessEmpty(rejected, replacement), values)
            : new(new SelectionOutcome.DecidedByPolicy(replacement), values);
    }

    /// <summary>A replacement that has the route's metadata may run the route's handler, which must learn what was negotiated.</summary>
    private static Endpoint WithVariant(Endpoint replacement, Variant variant)
    {
        if (RouteTable.RouteOf(replacement) != variant.Route)
        {
            return replacement;
        }

        var copies = Wrappers.GetOrCreateValue(replacement);
        return copies.GetOrAdd(
            variant, _ => EndpointCopier.Copy(replacement, replacement.RequestDelegate, new([.. replacement.Metadata, variant])));
    }
}
