using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;

namespace Tonic.Fluent.Authentication;

/// <summary>Compares the URI that a client signed with the one it asked for, before any decoding or rewriting.</summary>
internal static class DigestUriCheck
{
    public static bool Matches(HttpRequest request, string uri)
    {
        // Servers in memory have no raw target.
        var raw = request.HttpContext.Features.Get<IHttpRequestFeature>()?.RawTarget;
        var target = string.IsNullOrEmpty(raw) ? request.GetEncodedPathAndQuery() : WithPathBase(request, WithoutOrigin(request, raw));
        return WithoutOrigin(request, uri) == target;
    }

    // A client that talks to a proxy may write the target, the signed URI or both in absolute form.
    private static string WithoutOrigin(HttpRequest request, string uri)
    {
        var origin = $"{request.Scheme}://{request.Host}/";
        return uri.StartsWith(origin, StringComparison.OrdinalIgnoreCase) ? uri[(origin.Length - 1)..] : uri;
    }

    // UsePathBase finds the base in the target. A proxy that sends X-Forwarded-Prefix has cut it off, after the client signed it.
    private static string WithPathBase(HttpRequest request, string target)
    {
        if (!request.PathBase.HasValue || !target.StartsWith('/'))
        {
            return target;
        }

        var path = new PathString(Uri.UnescapeDataString(target.Split('?', 2)[0]));
        var wasCutOff = path == request.Path || !path.StartsWithSegments(request.PathBase);
        return wasCutOff ? request.PathBase.ToUriComponent() + target : target;
    }
}
