using Tonic.Fluent.Model;

namespace Tonic.Fluent.OpenApi;

/// <summary>The answers that conditions give in place of an operation's handlers.</summary>
internal static class ConditionResponseFinder
{
    public static IEnumerable<PossibleResponse> Find(Route[] routes, bool takesContent)
    {
        var responses = StatusesOf(routes, takesContent).Select(ResponseWith);

        // An authentication scheme's challenge is a status and headers.
        var challenge = PossibleResponse.WithoutBody(StatusCodes.Status401Unauthorized);
        return routes.Any(route => route.RequiresUser) ? responses.Append(challenge) : responses;
    }

    /// <summary>A condition's 400 is for a header that it reads, and lists the fault as the binder would.</summary>
    private static PossibleResponse ResponseWith(int status) =>
        status == StatusCodes.Status400BadRequest ? InputErrorResponseFinder.Problem(status) : PossibleResponse.ForStatus(status);

    private static List<int> StatusesOf(Route[] routes, bool takesContent)
    {
        List<int> statuses = [.. routes.SelectMany(StatusesOfFeatures)];
        if (routes.All(HasWhen))
        {
            statuses.AddRange(routes[0].Conditions.Select(condition => condition.Otherwise));
        }

        if (CanAllRefuse(routes, CanSend406))
        {
            statuses.Add(StatusCodes.Status406NotAcceptable);
        }

        if (takesContent && CanAllRefuse(routes, CanSend415))
        {
            statuses.Add(StatusCodes.Status415UnsupportedMediaType);
        }

        return statuses;
    }

    private static IEnumerable<int> StatusesOfFeatures(Route route) =>
        route.Features.SelectMany(feature => feature.Describe(route).Statuses);

    /// <summary>A refusal needs every route to refuse, so one route that is always there and takes anything rules it out.</summary>
    private static bool CanAllRefuse(Route[] routes, Func<Route, bool> hasLimit) =>
        routes.Any(hasLimit) && routes.All(route => hasLimit(route) || HasWhen(route));

    private static bool HasWhen(Route route) => route.Conditions.Length > 0;

    private static bool CanSend406(Route route) => route.Provides is { Lenient: false } || route.Languages is { Lenient: false };

    private static bool CanSend415(Route route)
    {
        var hasClosedList = route.Accepts?.Offers is { } offers && !offers.Any(offer => offer.Essence == "*/*");
        var needsFormatter = HandlerParameter.Flatten(route.Parameters).Any(each => each.Source == ParameterSource.FormattedBody);
        return hasClosedList || needsFormatter;
    }
}
