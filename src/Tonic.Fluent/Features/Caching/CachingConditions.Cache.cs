using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Features.Caching;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent;

/// <summary>The conditions for caches and conditional requests. On a route or a scope; the nearest replaces the rest.</summary>
public static partial class CachingConditions
{
    /// <summary>
    /// Sends <c>max-age</c> and <c>must-revalidate</c>, or <c>no-cache</c> for 0, on 2xx and 304 answers to reads. It adds
    /// <c>private</c> wherever the answer may depend on who asks.
    /// </summary>
    public static T Cache<T>(this T builder, int seconds)
        where T : IRestConventionBuilder
    {
        var header = seconds == 0 ? "no-cache" : FormattableString.Invariant($"max-age={seconds}, must-revalidate");
        var feature = new CacheControlFeature(header, $"private, {header}");
        return builder.Configure(draft =>
        {
            if (seconds < 0)
            {
                throw new InvalidOperationException($"Cache({seconds}) is negative. Give 0 or more seconds.");
            }

            draft.Replace(feature);
        });
    }

    /// <summary>Sends exactly this <c>Cache-Control</c> on 2xx and 304 answers to reads, and never adds <c>private</c>.</summary>
    public static T Cache<T>(this T builder, CacheControlHeaderValue exactly)
        where T : IRestConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(exactly);
        var header = exactly.ToString();
        return builder.Configure(draft => draft.Replace(new CacheControlFeature(header, header)));
    }
}
