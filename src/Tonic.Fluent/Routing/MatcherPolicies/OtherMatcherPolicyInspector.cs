using System.Reflection;
using Microsoft.AspNetCore.Routing.Matching;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Answers questions about the app's other matcher policies: its own, those of other libraries, and the one behind <c>RequireHost</c>.
/// </summary>
internal sealed class OtherMatcherPolicyInspector(IServiceProvider services)
{
    /// <summary>Their policies for methods and content are what selection replaces, and the rest concern only MVC and Razor.</summary>
    private static readonly string[] PlatformAssemblies =
        ["Microsoft.AspNetCore.Routing", "Microsoft.AspNetCore.Mvc.Core", "Microsoft.AspNetCore.Mvc.RazorPages"];

    /// <summary>In the order in which they have their say.</summary>
    public MatcherPolicy[] All => field ??= [.. services.GetServices<MatcherPolicy>().Where(HasASay).OrderBy(policy => policy.Order)];

    /// <summary>Without the policy for hosts, whose ways are known.</summary>
    private MatcherPolicy[] ThirdParty => field ??= Array.FindAll(All, policy => policy is not HostMatcherPolicy);

    /// <summary>Whether one applies to these endpoints, or to those of them that answer one method.</summary>
    public bool ApplyToAny(IReadOnlyList<MatchableEndpoint> matchable)
    {
        Endpoint[] endpoints = [.. matchable.Select(each => each.Endpoint)];
        if (AnyApplies(All, endpoints))
        {
            return true;
        }

        var byMethod = matchable.OfType<Route>().GroupBy(route => route.Method, route => (Endpoint)route.Endpoint);
        return ThirdParty.Length > 0 && byMethod.Any(alike => AnyApplies(ThirdParty, [.. alike]));
    }

    /// <summary>Whether a selector, which may be asynchronous, applies.</summary>
    public bool MayAwait(IEnumerable<Endpoint> endpoints) =>
        ThirdParty.Length > 0 && ThirdParty.OfType<IEndpointSelectorPolicy>().Any(policy => policy.AppliesToEndpoints([.. endpoints]));

    public bool BuildNodesFor(Endpoint[] endpoints) =>
        ThirdParty.OfType<INodeBuilderPolicy>().Any(policy => policy.AppliesToEndpoints(endpoints));

    /// <summary>Negative if the policies put the first before the second, where order and pattern leave them equal.</summary>
    public int Compare(Endpoint first, Endpoint second) => All.OfType<IEndpointComparerPolicy>()
        .Select(policy => policy.Comparer.Compare(first, second)).FirstOrDefault(order => order != 0);

    /// <summary>Whether some request could get one of two endpoints from the policies, and not the other.</summary>
    public bool CanTellApart(Endpoint first, Endpoint second)
    {
        if (HostsOf(first) != HostsOf(second))
        {
            return true;
        }

        Endpoint[] both = [first, second];
        var nodeBuilders = ThirdParty.OfType<INodeBuilderPolicy>().Where(policy => policy.AppliesToEndpoints(both));
        var edges = nodeBuilders.SelectMany(policy => policy.GetEdges(both));
        if (edges.Any(edge => edge.Endpoints.Contains(first) != edge.Endpoints.Contains(second)))
        {
            return true;
        }

        // What a selector goes by cannot be seen. It can only be what the app has said of one endpoint and not of the other.
        return (MayAwait(both) || Compare(first, second) != 0) && !AppMetadataOf(first).ToHashSet().SetEquals(AppMetadataOf(second));
    }

    private static bool HasASay(MatcherPolicy policy) =>
        policy is HostMatcherPolicy
        || (policy is not RouteMatcherPolicy && !PlatformAssemblies.Contains(policy.GetType().Assembly.GetName().Name));

    private static bool AnyApplies(MatcherPolicy[] policies, Endpoint[] endpoints) => policies.Any(policy => Applies(policy, endpoints));

    private static bool Applies(MatcherPolicy policy, Endpoint[] endpoints)
    {
        if (policy is INodeBuilderPolicy builder && builder.AppliesToEndpoints(endpoints))
        {
            return true;
        }

        if (policy is IEndpointSelectorPolicy selector && selector.AppliesToEndpoints(endpoints))
        {
            return true;
        }

        if (policy is HostMatcherPolicy || policy is not IEndpointComparerPolicy comparer)
        {
            return false;
        }

        return endpoints.Any(endpoint => comparer.Comparer.Compare(endpoints[0], endpoint) != 0);
    }

    private static string HostsOf(Endpoint endpoint) =>
        string.Join(',', endpoint.Metadata.GetMetadata<IHostMetadata>()?.Hosts ?? []).ToUpperInvariant();

    /// <summary>The metadata of the app and of other libraries, without what Tonic, the platform and the compiler have added.</summary>
    private static IEnumerable<object> AppMetadataOf(Endpoint endpoint)
    {
        foreach (var metadata in endpoint.Metadata)
        {
            var type = metadata.GetType();
            var isPlatforms = type.Namespace?.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) == true;
            var isCompilers = metadata is MemberInfo || (metadata is Attribute && type.Namespace?.Split('.')[0] == "System");
            if (!isPlatforms && !isCompilers && type.Assembly != typeof(Route).Assembly)
            {
                yield return metadata;
            }
        }
    }
}
