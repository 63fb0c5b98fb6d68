using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>Gives the winning route the endpoint and the values that another matcher policy has put in place of its own.</summary>
internal static class CandidateReplacementApplier
{
    /// <summary>Kept for as long as the policy keeps its endpoint, because authorization remembers every endpoint that it meets.</summary>
    private static readonly ConditionalWeakTable<Endpoint, ConcurrentDictionary<Variant, Endpoint>> Wrappers = [];

    /// <summary>A route that a policy has replaced competes as itself, and its replacement runs if it wins.</summary>
    public static RoutingResult Apply(IReadOnlyDictionary<Route, CandidateReplacement>? replacements, RoutingResult selected)
    {
        var variant = selected.Outcome.Endpoint?.Metadata.GetMetadata<Variant>();
        if (variant?.Route is null || replacements?.GetValueOrDefault(variant.Route) is not { } replaced)
        {
            return selected;
        }

        var values = replaced.Values ?? selected.Values;
        if (replaced.Endpoint is null)
        {
            return new(selected.Outcome, values);
        }

        var replacement = WithVariant(replaced.Endpoint, variant);

        // The only rejection that has a route is the 415 which waits to see whether there is any content.
        return selected.Outcome is SelectionOutcome.Rejected rejected
            ? new(EmptyContentEndpointFactory.RejectUnlessEmpty(rejected, replacement), values)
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
