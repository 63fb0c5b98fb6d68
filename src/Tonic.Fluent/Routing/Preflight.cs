using Microsoft.AspNetCore.Cors.Infrastructure;

namespace Tonic.Fluent.Routing;

/// <summary>Leaves a CORS preflight to the policy of the method that it asks about, without asking any <c>When</c>.</summary>
internal static class Preflight
{
    /// <summary>Null if the request is not a preflight, or a route that is mapped for OPTIONS is to answer it.</summary>
    public static Outcome? Answer(HttpRequest request, PathMatches matches, SelectionTrace? trace)
    {
        if (!HttpMethods.IsOptions(request.Method) || request.Headers.Origin.Count == 0
            || request.Headers.AccessControlRequestMethod is not [{ Length: > 0 } method])
        {
            return null;
        }

        var asked = matches.Serving(method, holds: _ => true).ConvertAll(match => match.Route);
        var other = matches.Neighbours.Find(other => other.Takes(method) && (asked.Count == 0 || other.Outranks(asked[0], method)));
        var hasPolicy = other is null
            ? asked.Exists(route => route.Endpoint.Metadata.GetMetadata<ICorsMetadata>() is not null)
            : other.Endpoint.Metadata.GetMetadata<ICorsMetadata>() is not null;
        var own = matches.Serving(HttpMethods.Options, holds: _ => true);
        if (!hasPolicy && (own.Count > 0
            ? own.TrueForAll(match => match.Route.Conditions.Length == 0)
            : matches.Neighbours.Exists(other => other.Takes(HttpMethods.Options))))
        {
            return null;
        }

        trace?.Keep([], Step.Method, _ => $"This is a CORS preflight for {method}, which the CORS middleware answers.");
        return other is not null && hasPolicy
            ? new Outcome.NotOurs(other)
            : new Refusal(StatusCodes.Status204NoContent, detail: null, matches.All.ConvertAll(match => match.Route))
            {
                Allow = string.Join(", ", matches.Allowed()),
                AskedAbout = other is null ? asked : [],
            };
    }
}
