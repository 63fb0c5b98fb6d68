namespace Tonic.Fluent.Routing;

/// <summary>How a path comes to some candidates, which their plans need to know.</summary>
/// <param name="Rejections">The app's endpoints for rejections.</param>
/// <param name="Policies">The app's other matcher policies.</param>
/// <param name="IsMatcherNode">Whether ASP.NET Core's matcher has already held the path against their route patterns.</param>
/// <param name="Suffix">What is taken off the path before they see it.</param>
internal sealed record CandidateOrigin(RejectionEndpoints Rejections, OtherPolicies Policies, bool IsMatcherNode, Suffix? Suffix = null);
