using Microsoft.AspNetCore.Antiforgery;
using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Mapping;

/// <summary>What is probably wrong with a route. An app with such a route has always started, so these are only logged.</summary>
internal static class RouteWarningChecks
{
    /// <summary>
    /// What <c>UseAntiforgery()</c> leaves in the app's properties. Were it renamed, the cost would be a needless warning.
    /// </summary>
    private const string AntiforgeryMark = "__AntiforgeryMiddlewareSet";

    /// <summary>Each names its route, the fault and the remedy. Call it once the app's middleware is in place.</summary>
    public static IEnumerable<string> Find(IEnumerable<Route> routes, IEndpointRouteBuilder app)
    {
        var hasAntiforgery = app.CreateApplicationBuilder().Properties.ContainsKey(AntiforgeryMark);
        foreach (var route in routes)
        {
            if (!hasAntiforgery && route == route.Aliases[0] && NeedsAntiforgery(route))
            {
                yield return $"{route}: it reads a form, but nothing checks the form's antiforgery token. "
                    + "Call AddAntiforgery() and UseAntiforgery() or, "
                    + "if no browser signs in with a cookie, DisableAntiforgery() on the route.";
            }

            foreach (var (value, parameter) in NearMisses(route))
            {
                yield return $"{route}: nothing takes the URI's value {value}, and {parameter} is required from the query. "
                    + $"Give both one name, or mark {parameter} [FromQuery].";
            }

            foreach (var warning in NotationWarnings(route.Uri.Pattern))
            {
                yield return $"{route}: {warning}";
            }
        }
    }

    /// <summary>A route that is read as in release 1.0 has had its warning.</summary>
    private static IEnumerable<string> NotationWarnings(UriPattern uri) =>
        uri.SyntaxVersion == UriSyntaxVersion.Current ? Rfc6570ExpressionParser.WarningsFor(uri) : [];

    private static bool NeedsAntiforgery(Route route) =>
        route.Endpoint.Metadata.GetMetadata<IAntiforgeryMetadata>()?.RequiresValidation == true;

    private static IEnumerable<(string Value, string Parameter)> NearMisses(Route route)
    {
        var parameters = HandlerParameter.Flatten(route.Parameters).ToList();
        var fromQuery = parameters.FindAll(parameter =>
            parameter is { Source: ParameterSource.Query, IsOptional: false, HasSourceAttribute: false });

        // A route that is read as in release 1.0 has had a warning with a better remedy.
        if (fromQuery.Count == 0 || route.Uri.Pattern.SyntaxVersion == UriSyntaxVersion.Release1)
        {
            return [];
        }

        var taken = parameters.Where(parameter => parameter.Source == ParameterSource.Path).Select(parameter => parameter.Name);
        return from value in route.Uri.Names.Except(taken, StringComparer.OrdinalIgnoreCase)
               from parameter in fromQuery.Select(parameter => parameter.Name).Distinct()
               where NameTypoDetector.AreNear(value, parameter)
               select (value, parameter);
    }
}
