using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>Makes the path of a named route or of a class, in whatever notation its URIs are written.</summary>
internal sealed class RouteLinkBuilder(IEnumerable<Route> routes, FileExtensionTable extensions) : ILinkBuilder
{
    private readonly ILookup<string?, Route> _byName = routes.ToLookup(route => route.Name);

    private readonly ILookup<Type?, Route> _byClass = routes.ToLookup(route => route.Controller);

    private readonly PathSuffixTable? _suffixes = PathSuffixTable.For(routes, extensions);

    public string To(HttpContext http, string name, RouteValueDictionary values)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (_byName[name].FirstOrDefault() is { } route)
        {
            return Build(http, route.Aliases, values);
        }

        return http.RequestServices.GetRequiredService<LinkGenerator>().GetPathByName(http, name, values)
            ?? throw new InvalidOperationException($"No route named \"{name}\" takes these values. Check the name against its WithName.");
    }

    public string To(HttpContext http, Type resource, RouteValueDictionary values) => _byClass.Contains(resource)
        ? Build(http, _byClass[resource], values)
        : throw new InvalidOperationException($"{resource.Name} is not mapped, so it has no link. Call MapResource<{resource.Name}>().");

    private string Build(HttpContext http, IEnumerable<Route> routes, RouteValueDictionary values)
    {
        values = FormerParameterNames.ToCurrentNames(values, routes.Select(route => route.Uri));
        var given = values.Where(pair => pair.Value is not null)
            .ToDictionary(pair => pair.Key, pair => LinkValueFormatter.Text(pair.Value), StringComparer.OrdinalIgnoreCase);

        foreach (var route in TakingMostValues(http, routes, given))
        {
            var all = WithMounts(http, route, given);
            var names = route.Uri.Names;
            var takesAList = Array.Exists(names, name => LinkValueFormatter.IsList(values[name]));
            var path = takesAList ? null : LinkPathBuilder.Build(http, route.Uri, all, route.DecodesSlashes);
            if (path is not null && !LosesSuffix(http, route, path))
            {
                var query = LinkValueFormatter.Query(values.Where(pair => !names.Contains(pair.Key, StringComparer.OrdinalIgnoreCase)));
                return http.Request.PathBase.ToUriComponent() + path + query;
            }
        }

        var uris = string.Join(" or ", routes.Select(route => route.Written).Distinct());
        var listed = given.Count == 0 ? "no values" : string.Join(", ", given.Select(pair => $"{pair.Key}=\"{pair.Value}\""));
        throw new InvalidOperationException(
            $"{uris} would not match a link with {listed}. Give each of its values, in a form that it takes.");
    }

    /// <summary>Only these are tried: a URI that takes a value and rejects it must not hand it on to a shorter one's query.</summary>
    private static IEnumerable<Route> TakingMostValues(HttpContext http, IEnumerable<Route> routes, Dictionary<string, string> given)
    {
        var fillable = routes.Where(route => LinkPathBuilder.CanFill(route.Uri, WithMounts(http, route, given)));
        var byValuesTaken = fillable.GroupBy(route => route.Uri.Names.Count(given.ContainsKey));
        return byValuesTaken.MaxBy(group => group.Key) ?? Enumerable.Empty<Route>();
    }

    /// <summary>A mount's values, such as a tenant, are the current request's unless they are given.</summary>
    private static Dictionary<string, string> WithMounts(HttpContext http, Route route, Dictionary<string, string> given)
    {
        var all = new Dictionary<string, string>(given, given.Comparer);
        foreach (var name in route.Uri.Names.Take(route.Uri.Pattern.PrefixCaptureCount))
        {
            if (http.Request.RouteValues[name] is { } value)
            {
                all.TryAdd(name, LinkValueFormatter.Text(value));
            }
        }

        return all;
    }

    /// <summary>Whether <c>WithExtensions</c> would take the end of the last value for a format or a language.</summary>
    private bool LosesSuffix(HttpContext http, Route route, string escaped)
    {
        if (!route.TakesSuffixes)
        {
            return false;
        }

        var path = PathString.FromUriComponent(escaped).Value ?? "";
        var readings = _suffixes!.ReadingsOf(path);
        PathSuffix[] suffixes = [.. readings.Long ?? [], .. readings.Short ?? []];
        return Array.Exists(suffixes, suffix =>
            suffix.IsOfferedBy(route) && route.Uri.Match(http, path[..(UriMatcher.TrimmedLength(path) - suffix.Length)], out _));
    }
}
