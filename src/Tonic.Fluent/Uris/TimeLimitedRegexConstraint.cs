using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Tonic.Fluent.Uris;

/// <summary>Takes the place of ASP.NET Core's <c>regex(...)</c> constraint, which can run for ten seconds.</summary>
internal sealed class TimeLimitedRegexConstraint(string pattern, RegexOptions options) : IRouteConstraint
{
    private readonly TimeLimitedRegex _regex = new(pattern, options);

    public string Pattern => pattern;

    public static TimeLimitedRegexConstraint? For(RoutePatternParameterPolicyReference policy) =>
        policy.Content is [.., ')'] text && text.StartsWith("regex(", StringComparison.OrdinalIgnoreCase)
            ? new(text["regex(".Length..^1], RegexOptions.IgnoreCase)
            : null;

    public bool Match(
        HttpContext? httpContext, IRouter? route, string routeKey, RouteValueDictionary values, RouteDirection routeDirection) =>
        values[routeKey] is { } value && Convert.ToString(value, CultureInfo.InvariantCulture) is { } text
        && _regex.IsMatch(httpContext, text, 0, text.Length);
}
