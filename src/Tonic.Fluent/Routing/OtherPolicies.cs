using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Routing.Matching;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>Asks the app's other matcher policies, such as the one behind <c>RequireHost</c>, about one endpoint at a time.</summary>
internal sealed class OtherPolicies(IServiceProvider services)
{
    private readonly ConditionalWeakTable<Destination, IEndpointSelectorPolicy[]> _applying = [];

    public bool ApplyTo(Destination destination) => For(destination).Length > 0;

    public bool Admit(HttpContext http, Destination destination, RouteValueDictionary? values)
    {
        foreach (var policy in For(destination))
        {
            var candidates = new CandidateSet([destination.Endpoint], [values ?? []], [0]);
            var endpoint = http.GetEndpoint();

            // A jump table cannot wait. The platform's policies never do.
            policy.ApplyAsync(http, candidates).GetAwaiter().GetResult();
            http.SetEndpoint(endpoint);
            if (!candidates.IsValidCandidate(0))
            {
                return false;
            }
        }

        return true;
    }

    private IEndpointSelectorPolicy[] For(Destination destination) =>
        _applying.TryGetValue(destination, out var known) ? known : _applying.GetValue(destination, Find);

    /// <summary>
    /// The platform's policies for methods and content are what selection replaces, and its others belong to MVC and Razor.
    /// </summary>
    private IEndpointSelectorPolicy[] Find(Destination destination) =>
    [
        .. services.GetServices<MatcherPolicy>().OrderBy(policy => policy.Order)
            .Where(policy => policy is HostMatcherPolicy
                || (destination is Route
                    && policy.GetType().Namespace?.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) != true))
            .OfType<IEndpointSelectorPolicy>()
            .Where(policy => policy.AppliesToEndpoints([destination.Endpoint])
                || (policy as INodeBuilderPolicy)?.AppliesToEndpoints([destination.Endpoint]) == true),
    ];
}
