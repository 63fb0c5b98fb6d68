using Tonic.Fluent.Binding;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.OpenApi;

/// <summary>The answers that conditions give in place of an operation's handlers.</summary>
internal static class ConditionResponses
{
    public static IEnumerable<Response> Of(Route[] routes, bool takesContent)
    {
        // A refusal needs every route to refuse, so one route that is always there and takes anything rules it out.
        var sure = Array.FindAll(routes, route => route.Conditions.Length == 0);
        bool Refuses(Predicate<Route> isChoosy) => Array.Exists(routes, isChoosy) && Array.TrueForAll(sure, isChoosy);

        int[] statuses =
        [
            .. routes.SelectMany(route => route.Features.SelectMany(feature => feature.Describe(route).Statuses)),
            .. sure.Length == 0 ? routes[0].Conditions.Select(condition => condition.Otherwise) : [],
            .. If(Refuses(route => route.Provides is { Lenient: false } || route.Languages is { Lenient: false }), 406),
            .. If(takesContent && Refuses(LimitsContent), 415),
        ];

        // An authentication scheme's challenge is a status and headers.
        Response[] challenge = routes.Any(route => route.RequiresUser) ? [new(401, typeof(void), [])] : [];
        return statuses.Select(Response.Bare).Concat(challenge);
    }

    private static bool LimitsContent(Route route) =>
        route.Accepts?.All(offer => offer.Essence != "*/*") == true || route.Endpoint.Metadata.GetMetadata<FormattedBodyMetadata>() is not null;

    private static int[] If(bool applies, int status) => applies ? [status] : [];
}
