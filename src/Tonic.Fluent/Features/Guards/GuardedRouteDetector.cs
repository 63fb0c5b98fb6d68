using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.Guards;

/// <summary>
/// Tells whether a route is guarded, in the two senses that matter to caches. They differ over <c>When</c>: the app's own output cache
/// comes after routing, so a hit cannot skip one, but a cache outside the app can.
/// </summary>
/// <remarks>For who may use a route, see <see cref="RouteFeature.ControlsAccess"/> and <see cref="Route.RequiresUser"/>.</remarks>
internal static class GuardedRouteDetector
{
    /// <summary>For the output cache: whether a stored answer would skip a check.</summary>
    public static bool HasGuard(IEnumerable<RouteFeature> features) => features.Any(feature => feature is BeforeFilterFeature);

    /// <summary>For shared caches: whether something decides that <c>Vary</c> does not name.</summary>
    public static bool AnswerMayDependOnCaller(Route route) =>
        HasGuard(route.Features) || route.Conditions.Any(condition => string.IsNullOrWhiteSpace(condition.Vary));
}
