using System.Collections;
using System.Globalization;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>Makes the path of a named route or of a class, in whatever notation its URIs are written.</summary>
internal sealed class Links(IEnumerable<Route> routes)
{
    private readonly ILookup<string?, Route> _byName = routes.ToLookup(route => route.Endpoint.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName);
    private readonly ILookup<Type?, Route> _byClass = routes.ToLookup(route => route.Controller);

    public string To(HttpContext http, string name, RouteValueDictionary values) =>
        _byName[name].FirstOrDefault() is { } route ? Build(http, route.Aliases, values)
        : http.RequestServices.GetRequiredService<LinkGenerator>().GetPathByName(http, name, values)
            ?? throw new InvalidOperationException($"No route named \"{name}\" takes these values. Check the name against the route's WithName.");

    public string To(HttpContext http, Type resource, RouteValueDictionary values) => _byClass.Contains(resource)
        ? Build(http, _byClass[resource], values)
        : throw new InvalidOperationException($"{resource.Name} is not mapped, so it has no link. Call MapResource<{resource.Name}>().");

    private static string Build(HttpContext http, IEnumerable<Route> routes, RouteValueDictionary values)
    {
        var given = values.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, pair => Text(pair.Value), StringComparer.OrdinalIgnoreCase);
        var candidates = routes.Select(route => (Route: route, Values: WithMounts(http, route, given))).ToArray();

        // A URI that takes a value and rejects it must not hand it on to the query of a shorter one.
        var complete = candidates.Where(candidate => UriLink.CanFill(candidate.Route.Uri, candidate.Values));
        foreach (var (route, all) in complete.GroupBy(candidate => candidate.Route.Uri.Names.Count(given.ContainsKey)).MaxBy(tier => tier.Key)?.ToArray() ?? [])
        {
            if (UriLink.Build(http, route.Uri, all, route.Settings.DecodesSlashes) is { } path)
            {
                return http.Request.PathBase.ToUriComponent() + path + Query(values.Where(pair => !route.Uri.Names.Contains(pair.Key, StringComparer.OrdinalIgnoreCase)));
            }
        }

        var (uris, listed) = (string.Join(" or ", routes.Select(route => route.Written).Distinct()), string.Join(", ", given.Select(pair => $"{pair.Key}=\"{pair.Value}\"")));
        throw new InvalidOperationException($"{uris} would not match a link with {(given.Count == 0 ? "no values" : listed)}. Give each of its values, in a form that it takes.");
    }

    /// <summary>A mount's values, such as a tenant, are the current request's unless they are given.</summary>
    private static Dictionary<string, string> WithMounts(HttpContext http, Route route, Dictionary<string, string> given)
    {
        var all = new Dictionary<string, string>(given, given.Comparer);
        foreach (var name in route.Uri.Names.Take(route.Uri.Pattern.PrefixCaptures).Where(name => http.Request.RouteValues[name] is not null))
        {
            all.TryAdd(name, Text(http.Request.RouteValues[name]));
        }

        return all;
    }

    private static string Query(IEnumerable<KeyValuePair<string, object?>> values)
    {
        var pairs = values.SelectMany(pair => (pair.Value is IEnumerable many and not string ? many.Cast<object?>() : [pair.Value]).OfType<object>()
            .Select(value => $"{Uri.EscapeDataString(pair.Key)}={Uri.EscapeDataString(Text(value))}"));
        return string.Join('&', pairs) is { Length: > 0 } query ? $"?{query}" : "";
    }

    private static string Text(object? value) => value switch
    {
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
