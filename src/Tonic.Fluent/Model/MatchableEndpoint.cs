using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Model;

/// <summary>An endpoint whose URI can be held against a path: a route, or one of the app's other endpoints.</summary>
internal abstract class MatchableEndpoint
{
    public required UriMatcher Uri { get; init; }

    public abstract RouteEndpoint Endpoint { get; }

    /// <summary>The methods that it is mapped for; empty if it takes any.</summary>
    public abstract IReadOnlyList<string> Methods { get; }

    /// <summary>Whether paths come to it by coarser patterns than its own, so that the matcher has had only a rough look.</summary>
    public bool IsReachedCoarsely => Endpoint.Metadata.GetMetadata<ISuppressMatchingMetadata>() is not null;

    /// <summary>What <c>WithName</c> gave it.</summary>
    public string? Name => Endpoint.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName;

    /// <summary>Whether it can answer a request with this method.</summary>
    public abstract bool Takes(string method);
}
