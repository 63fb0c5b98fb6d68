namespace Tonic.Fluent.Routing;

/// <summary>One of the app's other endpoints, with the way to hold a path against it.</summary>
internal sealed record PlannedNonTonicEndpoint(NonTonicEndpoint Endpoint, PlannedUriMatcher Uri);
