namespace Tonic.Fluent.Binding;

/// <summary>What binding needs to know about a route.</summary>
/// <param name="Services">The app's root services.</param>
/// <param name="HttpMethod">Decides whether a parameter can be taken for the body.</param>
/// <param name="PathNames">The values of all the route's URIs, so that one which this URI lacks is not looked for in the query.</param>
internal sealed record RouteBindingContext(IServiceProvider Services, string HttpMethod, IReadOnlyList<string> PathNames)
{
    public bool HasPathValue(string name) => PathNames.Contains(name, StringComparer.OrdinalIgnoreCase);
}
