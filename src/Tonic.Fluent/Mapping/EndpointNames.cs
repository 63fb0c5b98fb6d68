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
        if (endpoint.Metadata.OfType<IEndpointNameMetadata>().LastOrDefault()?.EndpointName is not { } name
            || _owners.TryAdd(name, (shape, controller)))
        {
            return;
        }

        if (isAlias || _owners[name].Shape == shape || (controller is not null && _owners[name].Controller == controller))
        {
            foreach (var metadata in endpoint.Metadata.Where(metadata => metadata is IEndpointNameMetadata or IRouteNameMetadata).ToArray())
            {
                endpoint.Metadata.Remove(metadata);
            }
        }
    }
}
