namespace Tonic.Fluent.Model;

/// <summary>Marks an endpoint that only brings paths to a route whose URI a route pattern cannot express. It never runs.</summary>
internal sealed record CoarseEndpointMetadata(Route Route);
