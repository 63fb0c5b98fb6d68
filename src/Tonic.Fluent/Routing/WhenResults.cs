using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>Asks each <c>When</c> at most once in a request, however many routes share it.</summary>
internal sealed class WhenResults(HttpContext http)
{
    private Dictionary<ICondition, bool>? _results;

    /// <summary>The headers that the conditions asked so far have read.</summary>
    public string? Vary => _results is null ? null : VaryHeader.Join(_results.Keys.Select(condition => condition.Vary));

    public bool Hold(Contender contender) => Array.TrueForAll(contender.Route.Conditions, condition => Holds(condition, contender));

    /// <summary>The first of a route's conditions that has been asked and has failed.</summary>
    public ICondition? KnownFailure(Contender contender) =>
        Array.Find(contender.Route.Conditions, condition => _results?.TryGetValue(condition, out var holds) == true && !holds);

    private bool Holds(ICondition condition, Contender contender)
    {
        _results ??= new(ReferenceEqualityComparer.Instance);
        if (_results.TryGetValue(condition, out var known))
        {
            return known;
        }

        var (route, before) = (contender.Route, http.Request.RouteValues);
        http.Request.RouteValues = contender.Values ?? [];
        try
        {
            return _results[condition] = condition.Holds(new(http, new(route.Errors, route)));
        }
        catch (Exception error)
        {
            throw new Thrown(route, error);
        }
        finally
        {
            http.Request.RouteValues = before;
        }
    }

    /// <summary>Carries what a condition threw out of selection, with the route that it counts for.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1710", Justification = "Its name is read with the class around it.")]
    public sealed class Thrown(Route route, Exception inner) : Exception(inner.Message, inner)
    {
        public Route Route => route;
    }
}
