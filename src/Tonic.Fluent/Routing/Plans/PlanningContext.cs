namespace Tonic.Fluent.Routing;

/// <summary>What plans need to know beyond their candidates: the app, and how a path comes to them.</summary>
/// <param name="Table">The app's routes.</param>
/// <param name="IsMatcherNode">Whether ASP.NET Core's matcher has already held the path against their route patterns.</param>
/// <param name="Suffix">What is taken off the path before they see it.</param>
internal sealed record PlanningContext(RouteTable Table, bool IsMatcherNode, PathSuffix? Suffix = null);
