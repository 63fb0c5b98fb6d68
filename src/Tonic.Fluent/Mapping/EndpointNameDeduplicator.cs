namespace Tonic.Fluent.Mapping;

/// <summary>
/// ASP.NET Core allows a name on one endpoint only, but a <c>WithName</c> reaches each alias of a route and each handler of a class,
/// and may be repeated on the routes that share a URI. The first keeps it.
/// </summary>
internal sealed class EndpointNameDeduplicator
{
    private readonly Dictionary<string, Claimant> _owners = [];

    public void KeepFirst(EndpointBuilder endpoint, Claimant claimant, bool isAlias)
    {
        var name = endpoint.Metadata.OfType<IEndpointNameMetadata>().LastOrDefault()?.EndpointName;
        if (name is null)
        {
            return;
        }

        if (!_owners.TryGetValue(name, out var owner))
        {
            _owners.Add(name, claimant);
            return;
        }

        // Any other repeat keeps the name, and is reported as a mistake.
        var sharesUri = owner.Shapes.Intersect(claimant.Shapes).Any();
        var isRelated = isAlias || sharesUri || (claimant.Controller is not null && owner.Controller == claimant.Controller);
        if (!isRelated)
        {
            return;
        }

        foreach (var metadata in endpoint.Metadata.Where(metadata => metadata is IEndpointNameMetadata or IRouteNameMetadata).ToArray())
        {
            endpoint.Metadata.Remove(metadata);
        }
    }

    /// <param name="Shapes">Of the named route's URI, in each notation that can read it.</param>
    /// <param name="Controller">Its handler's class, if any.</param>
    public sealed record Claimant(IEnumerable<string> Shapes, Type? Controller);
}
