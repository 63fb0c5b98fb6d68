namespace Tonic.Fluent.Routing;

/// <summary>A route whose URI matches the request's path.</summary>
/// <param name="Route">The route.</param>
/// <param name="Values">What its URI takes from the path.</param>
/// <param name="Suffix">What was taken off the path first.</param>
/// <param name="UnsafeValue">The name of a value that could leave its folder now that its slashes are decoded.</param>
internal sealed record Contender(Route Route, RouteValueDictionary? Values, Suffix? Suffix, string? UnsafeValue);
