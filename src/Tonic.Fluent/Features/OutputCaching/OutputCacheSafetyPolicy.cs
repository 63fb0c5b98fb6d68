using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Features.Guards;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.OutputCaching;

/// <summary>
/// Keeps the output cache from giving an answer to a request that would not have got it. It never switches caching on. It is the last
/// base policy, so only an endpoint's own policy comes after it.
/// </summary>
internal sealed class OutputCacheSafetyPolicy : IOutputCachePolicy, IPostConfigureOptions<OutputCacheOptions>
{
    public void PostConfigure(string? name, OutputCacheOptions options) => options.AddBasePolicy(this);

    public async ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var variant = Variant.Of(context.HttpContext);
        if (variant == Variant.None)
        {
            return;
        }

        // A rejection has no route.
        if (variant.Route is null || GuardedRouteDetector.HasGuard(variant.Route.Features))
        {
            context.EnableOutputCaching = false;
        }
        else if (context.EnableOutputCaching || HasOwnPolicy(variant.Route.Endpoint.Metadata))
        {
            context.CacheVaryByRules.VaryByValues["Tonic"] = await OutputCacheKeyFactory.CreateAsync(context.HttpContext.Request, variant);
        }
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        HeadContentLengthFixup.RestoreOnStarting(context.HttpContext.Response);
        return default;
    }

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        if (Variant.Of(context.HttpContext) is { Route: not null } variant)
        {
            context.AllowCacheStorage &= OutputCacheKeyFactory.Covers(context, variant);
            HeadContentLengthFixup.Store(context.HttpContext.Response);
        }

        return default;
    }

    private static bool HasOwnPolicy(EndpointMetadataCollection metadata) =>
        metadata.GetMetadata<IOutputCachePolicy>() is not null || metadata.GetMetadata<OutputCacheAttribute>() is not null;
}
