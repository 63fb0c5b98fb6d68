namespace Tonic.Fluent.Mapping;

/// <summary>
/// ASP.NET Core allows a name on one endpoint only, but a <c>WithName</c> reaches each alias of a route and each handler of a class,
/// and may be repeated on the routes that share a URI. The first keeps it.
/// </summary>
internal sealed class EndpointNames
{
    private readonly Dictionary<string, (string Shape, Type? Controller)> _owners = [];

    public void KeepFirst(EndpointBuilder endpoint, string shape, Type? controller, bool isAlias)
    {
        var name = endpoint.Metadata.OfType<IEndpointNameMetadata>().LastOrDefault()?.EndpointName;
        if (name is null || _owners.TryAdd(name, (shape, controller)))
        {
            return;
        }

        // Any other repeat keeps the name, and is reported as a mistake.
        var owner = _owners[name];
        var isRelated = isAlias || owner.Shape == shape || (controller is not null && owner.Controller == controller);
        if (!isRelated)
        {
            return;
        }

        foreach (var metadata in endpoint.Metadata.Where(metadata => metadata is IEndpointNameMetadata or IRouteNameMetadata).ToArray())
        {
            endpoint.Metadata.Remove(metadata);
        }
    }
}
