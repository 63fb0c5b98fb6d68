using Microsoft.AspNetCore.Routing.Patterns;

namespace Tonic.Fluent.Uris;

/// <summary>A value that a URI takes from the path: a placeholder or a capturing group.</summary>
/// <param name="name">Null for an unnamed group.</param>
/// <param name="template">The constraints and default, where it was written as an ASP.NET Core template.</param>
internal sealed class UriCapture(string? name, RoutePatternParameterPart? template = null)
{
    public string? Name => name;

    /// <summary>See <see cref="FormerParameterNames"/>. Null for most.</summary>
    public string? FormerName { get; init; }

    public RoutePatternParameterPart? Template => template;

    public IReadOnlyList<RoutePatternParameterPolicyReference> Policies => template?.ParameterPolicies ?? [];

    /// <summary><c>{**rest}</c> keeps a trailing slash and may be empty, as in ASP.NET Core.</summary>
    public bool IsCatchAll => template?.IsCatchAll == true;
}
