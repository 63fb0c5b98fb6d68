namespace Tonic.Fluent.Handlers;

/// <summary>What binding needs to know about a route.</summary>
/// <param name="Services">The app's root services.</param>
/// <param name="HttpMethod">Decides whether a parameter can be taken for the body.</param>
/// <param name="RouteNames">The values of all the route's URIs, so that one which this URI lacks is not looked for in the query.</param>
/// <param name="Metadata">The endpoint's, complete by the first request.</param>
internal sealed record BindingSite(IServiceProvider Services, string HttpMethod, string[] RouteNames, IEnumerable<object> Metadata);
