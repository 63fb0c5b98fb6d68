namespace Tonic.Fluent.Routing;

/// <summary>Asks a route's <c>When</c> conditions, each at most once a request, and with the route's own values in place.</summary>
internal static class WhenEvaluator
{
    public static PlannedRoute? FirstHolding(this ref SelectionContext request, PlannedRoute[] routes)
    {
        foreach (var route in routes)
        {
            if (request.Holds(route))
            {
                return route;
            }
        }

        return null;
    }

    /// <exception cref="WhenException">A condition has thrown.</exception>
    public static bool Holds(this ref SelectionContext request, PlannedRoute route)
    {
        foreach (var condition in route.Route.Conditions)
        {
            var holds = request.WhenResults.Find(condition) ?? Ask(ref request, condition, route);
            if (!holds)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The first of a route's conditions that has been asked and has failed.</summary>
    public static ICondition? FailedCondition(this ref SelectionContext request, PlannedRoute route)
    {
        foreach (var condition in route.Route.Conditions)
        {
            if (request.WhenResults.Find(condition) == false)
            {
                return condition;
            }
        }

        return null;
    }

    private static bool Ask(ref SelectionContext request, ICondition condition, PlannedRoute route)
    {
        var http = request.Http;
        var values = request.ValuesOf(route.Uri);
        if (values is not null)
        {
            http.Request.RouteValues = values;
        }

        try
        {
            var holds = condition.Holds(new RestContext(http, route.UnchosenVariant));
            request.WhenResults.Add(condition, holds);
            return holds;
        }
        catch (Exception error)
        {
            throw new WhenException(route.Route, error);
        }
        finally
        {
            if (values is not null)
            {
                // As the platform's own policies clear them. Reading the values first would have allocated an empty set.
                http.Request.RouteValues = null!;
            }
        }
    }
}
