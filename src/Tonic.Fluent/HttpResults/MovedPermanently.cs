namespace Tonic.Fluent.HttpResults;

/// <summary>301: the resource has moved for good.</summary>
/// <param name="location">Whatever a URI may not hold is percent-encoded.</param>
public sealed class MovedPermanently(string location)
    : RestResult(StatusCodes.Status301MovedPermanently, location: location ?? throw new ArgumentNullException(nameof(location)));
