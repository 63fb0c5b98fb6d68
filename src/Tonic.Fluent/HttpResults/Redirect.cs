namespace Tonic.Fluent.HttpResults;

/// <summary>302: the resource is somewhere else for now.</summary>
/// <param name="location">Whatever a URI may not hold is percent-encoded.</param>
public sealed class Redirect(string location)
    : RestResult(StatusCodes.Status302Found, location: location ?? throw new ArgumentNullException(nameof(location)));
