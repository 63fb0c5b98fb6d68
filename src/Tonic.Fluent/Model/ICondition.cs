namespace Tonic.Fluent;

/// <summary>
/// Decides in routing whether a route may serve a request. Pass one to <c>When</c>, or implement it on an attribute. If it is also an
/// <see cref="IEndpointFilter"/>, it runs around the handler too.
/// </summary>
public interface ICondition
{
    /// <summary>The status of the answer when this fails and no other route fits.</summary>
    int Otherwise => StatusCodes.Status404NotFound;

    /// <summary>The request headers that <see cref="Holds"/> reads, separated by commas, so that caches keep the answers apart.</summary>
    string? Vary => null;

    /// <summary>Asked at most once a request, before authentication and most middleware: the user is still anonymous.</summary>
    bool Holds(RestContext rest);
}
