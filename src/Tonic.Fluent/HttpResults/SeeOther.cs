namespace Tonic.Fluent.HttpResults;

/// <summary>303: GET the outcome from another URI, as after a form is posted.</summary>
/// <param name="location">Whatever a URI may not hold is percent-encoded.</param>
public sealed class SeeOther(string location)
    : RestResult(StatusCodes.Status303SeeOther, location: location ?? throw new ArgumentNullException(nameof(location)));
