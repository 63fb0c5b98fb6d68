namespace Tonic.Fluent.Routing;

/// <summary>What another matcher policy has replaced of a route. Either is null if it is as it was.</summary>
internal sealed record CandidateReplacement(Endpoint? Endpoint, RouteValueDictionary? Values);
