using Microsoft.AspNetCore.OutputCaching;
using Tonic.Fluent.Features.Guards;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent.Features.OutputCaching;

/// <summary>Removes a guarded route's own policies. They would have the last word, and a hit would skip its <c>Before</c>.</summary>
internal sealed class OutputCacheRemovalConvention : IFinalConvention
{
    public void Apply(EndpointBuilder endpoint, RouteDraft draft)
    {
        if (!GuardedRouteDetector.HasGuard(draft.Features))
        {
            return;
        }

        for (var i = endpoint.Metadata.Count - 1; i >= 0; i--)
        {
            if (endpoint.Metadata[i] is IOutputCachePolicy or OutputCacheAttribute)
            {
                endpoint.Metadata.RemoveAt(i);
            }
        }
    }
}
