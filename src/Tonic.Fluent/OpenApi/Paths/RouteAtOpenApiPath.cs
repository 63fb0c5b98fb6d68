using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.OpenApi;

/// <summary>A route under one of the paths that its URI stands for.</summary>
internal sealed class RouteAtOpenApiPath
{
    private RouteAtOpenApiPath(ApiDescription inferred, Route route, UriFormWithoutOptionals form, bool isFullest)
    {
        var parts = Simplified(form);
        Inferred = inferred;
        Route = route;
        IsFullest = isFullest;
        Path = new(parts.ConvertAll(part => (part.Text, part.IsValue)));
        Values = parts.FindAll(part => part.IsValue);
    }

    /// <summary>What the platform has read from the handler's signature.</summary>
    public ApiDescription Inferred { get; }

    public Route Route { get; }

    /// <summary>Whether it has all the optional parts.</summary>
    public bool IsFullest { get; }

    public OpenApiPathTemplate Path { get; }

    public IReadOnlyList<UriFormWithoutOptionals.Part> Values { get; }

    public static IEnumerable<RouteAtOpenApiPath> Of(ApiDescription inferred)
    {
        var route = inferred.ActionDescriptor.EndpointMetadata.OfType<Route>().First();
        return UriFormWithoutOptionals.FormsOf(route.Uri)
            .Select((form, i) => new RouteAtOpenApiPath(inferred, route, form, isFullest: i == 0));
    }

    /// <summary>OpenAPI generators refuse two values with no text between them, so these become one, and so do two slashes.</summary>
    private static List<UriFormWithoutOptionals.Part> Simplified(UriFormWithoutOptionals form)
    {
        List<UriFormWithoutOptionals.Part> parts = [];
        foreach (var part in form.Parts)
        {
            if (part.IsValue && parts is [.., { IsValue: true } last])
            {
                parts[^1] = new($"{last.Text}_{part.Text}", [.. last.Value!, .. part.Value!]);
            }
            else if (!part.IsSlash || parts is not [.., { IsSlash: true }])
            {
                parts.Add(part);
            }
        }

        return parts;
    }
}
