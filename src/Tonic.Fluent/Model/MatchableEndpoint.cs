using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Model;

/// <summary>An endpoint whose URI can be held against a path: a route, or one of the app's other endpoints.</summary>
internal abstract class MatchableEndpoint
{
    public required UriMatcher Uri { get; init; }

    public abstract RouteEndpoint Endpoint { get; }

    /// <summary>What <c>WithName</c> gave it.</summary>
    public string? Name => Endpoint.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName;
}
