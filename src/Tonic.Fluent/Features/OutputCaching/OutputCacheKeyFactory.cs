using System.Globalization;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Features.QueryMethod;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.OutputCaching;

/// <summary>What decides a route's answer and is missing from the platform's key, which ignores <c>Vary</c>.</summary>
internal static class OutputCacheKeyFactory
{
    private static readonly StringComparer Names = StringComparer.OrdinalIgnoreCase;
    private static readonly string[] Negotiated = [HeaderNames.Accept, HeaderNames.AcceptLanguage];

    /// <summary>The cache answers these with a 200 whether they hold or not.</summary>
    private static readonly string[] Unchecked = [HeaderNames.IfMatch, HeaderNames.IfUnmodifiedSince];

    /// <summary>The same in every instance of the app, so that they can share a store.</summary>
    public static async ValueTask<string> CreateAsync(HttpRequest request, Variant variant)
    {
        var route = variant.Route!;
        List<string?> parts = [$"{route.Sequence} {route}", variant.Media?.Text, variant.Language, variant.Label, variant.Vary];
        if (HttpMethods.IsQuery(request.Method))
        {
            parts.Add(await ContentOfAsync(request));
        }

        // The platform's key has the path in one letter case, and cannot tell %2F from %252F.
        foreach (var (_, value) in request.RouteValues.OrderBy(pair => pair.Key, Names))
        {
            parts.Add(Convert.ToString(value, CultureInfo.InvariantCulture));
        }

        foreach (var name in HeadersOf(variant))
        {
            var lines = request.Headers[name];
            parts.Add(lines.Count == 0 ? "" : $"{name}:{string.Join<string?>('\n', lines)}");
        }

        // Escaping also removes the control characters that make the platform give up on a key.
        return string.Join(' ', parts.Select(part => Uri.EscapeDataString(part ?? "")));
    }

    /// <summary>False if the answer varies by everything, or if the handler has negotiated by itself, as <c>Best</c> does.</summary>
    public static bool Covers(OutputCacheContext context, Variant variant)
    {
        var sentVary = context.HttpContext.Response.Headers.Vary.SelectMany(VaryHeader.Names);
        var keyedByRoute = VaryHeader.Names(variant.Vary).Where(name => name != "*");
        var unkeyed = sentVary.Except(keyedByRoute, Names).Except(context.CacheVaryByRules.HeaderNames, Names);
        return !unkeyed.Any(name => name == "*" || Negotiated.Contains(name, Names));
    }

    private static async Task<string> ContentOfAsync(HttpRequest request)
    {
        try
        {
            return (await QueryContentHasher.ReadDigestAsync(request)).Hash;
        }
        catch (Exception error) when (error is IOException or InvalidDataException or InvalidOperationException)
        {
            // The route will meet the same fault and explain it. Until then the request must match nothing that is stored.
            return Guid.NewGuid().ToString();
        }
    }

    /// <summary>The variant stands for the negotiated headers, however they are spelt, unless the route's own code reads them.</summary>
    private static List<string> HeadersOf(Variant variant)
    {
        var notNegotiated = VaryHeader.Names(variant.Vary).Except(Negotiated, Names);
        var readByConditions = variant.Route!.Conditions.SelectMany(when => VaryHeader.Names(when.Vary));
        var headers = notNegotiated.Union(readByConditions, Names).ToList();
        if (variant.Media is { ContentType: null })
        {
            headers.Add(HeaderNames.Accept);
        }

        headers.AddRange(Unchecked);
        return headers;
    }
}
