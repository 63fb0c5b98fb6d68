namespace Tonic.Fluent.HttpResults;

/// <summary>201: the request made a resource, which is at <c>Location</c>.</summary>
/// <param name="location">Whatever a URI may not hold is percent-encoded.</param>
/// <param name="value">The body, in the media type that was negotiated; null for none.</param>
public sealed class Created(string? location = null, object? value = null)
    : RestResult(StatusCodes.Status201Created, value, location: location);
