using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Model;

/// <summary>Somewhere a path can lead: a route, or one of the app's other endpoints.</summary>
internal abstract class Destination
{
    public required UriMatcher Uri { get; init; }

    public abstract RouteEndpoint Endpoint { get; }

    /// <summary>What <c>WithName</c> gave it.</summary>
    public string? Name => Endpoint.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName;

    /// <summary>Negative if this one comes first: by priority, then by the more specific URI.</summary>
    public int CompareRank(Destination other) =>
        Endpoint.Order != other.Endpoint.Order
            ? Endpoint.Order.CompareTo(other.Endpoint.Order)
            : string.CompareOrdinal(Uri.Pattern.Specificity, other.Uri.Pattern.Specificity);
}
