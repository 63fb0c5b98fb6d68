using System.Text.RegularExpressions;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Chooses the route for a request in six steps, then a ranking. The explorer and the log read the same steps from its trace.
/// </summary>
internal sealed class Selection(HttpContext http, PathMatches matches, SelectionTrace? trace)
{
    private readonly HttpRequest _request = http.Request;
    private readonly WhenResults _whens = new(http);

    /// <inheritdoc cref="PathMatches(HttpContext, Site, IReadOnlySet{Route}?, RouteTable)"/>
    public static Outcome Run(HttpContext http, Site site, IReadOnlySet<Route>? suffixed, RouteTable table, SelectionTrace? trace)
    {
        try
        {
            var matches = new PathMatches(http, site, suffixed, table);
            var all = matches.All;
            trace?.Start(site.Routes, all);
            return all.Count == 0
                ? new Outcome.NotOurs()
                : Preflight.Answer(http.Request, matches, trace) ?? new Selection(http, matches, trace).Choose(all);
        }
        catch (RegexMatchTimeoutException)
        {
            var routes = site.Routes.Length > 0 ? site.Routes : suffixed?.ToArray() ?? [];
            return routes.Length > 0 ? Refusal.TooSlow(routes) : new Outcome.NotOurs();
        }
        catch (WhenResults.Thrown thrown)
        {
            return new Refusal(StatusCodes.Status500InternalServerError, detail: null, [thrown.Route]) { Error = thrown.InnerException };
        }
    }

    private Outcome Choose(List<Contender> all)
    {
        var method = _request.Method;
        var serving = matches.Serving(method, _whens.Hold);

        // The routes that offer the path's suffix may all have failed a When. The method is not at fault then.
        var offering = serving.Count == 0 ? matches.Serving(method, holds: _ => true) : [];
        serving = serving.Count == 0 ? offering.FindAll(match => !_whens.Hold(match)) : serving;

        // Whatever has been asked by now has had a say in how the suffix is read.
        var suffixVary = _whens.Vary;
        trace?.Keep(serving, Step.Method, match => Reasons.Method(match, method));
        if (serving.Count == 0)
        {
            return matches.Neighbours.Find(other => other.Takes(method)) is { } other ? Leave(other, suffixVary)
                : offering.Count > 0 ? new Outcome.NotOurs(vary: suffixVary)
                : Refusals.Method(method, matches, all);
        }

        if (Fitting(serving[0].Route) is { } better)
        {
            return Leave(better, suffixVary);
        }

        var understudy = Fitting(route: null);
        var rivalry = Rivalry.Among(serving, _request, hasUnderstudy: understudy is not null, suffixVary);
        var outcome = Choose(serving, rivalry);
        var instead = outcome is Outcome.Served served ? Fitting(served.Variant.Route) : understudy;
        return instead is null ? outcome : Leave(instead, rivalry.Vary);
    }

    private Outcome Choose(List<Contender> serving, Rivalry rivalry)
    {
        // A route's conditions are asked only once it could lead, or has the leader's shape.
        var leader = serving.Find(_whens.Hold);
        var left = serving.FindAll(match => match.Route.Shape == leader?.Route.Shape && _whens.Hold(match));
        trace?.Keep(
            serving.FindAll(match => _whens.KnownFailure(match) is null),
            Step.When,
            match => Reasons.When(match, _whens.KnownFailure(match)!));
        if (leader is null)
        {
            return Refusals.When(serving, _whens.KnownFailure(serving[0])!, rivalry.Vary);
        }

        trace?.Keep(left, Step.Shape, match => Reasons.Shape(match, leader));
        var fits = left.ConvertAll(match => Fit.Of(match, _request));
        var taking = fits.FindAll(fit => fit.Exactness >= 0);
        trace?.Keep(taking.ConvertAll(fit => fit.Contender), Step.Content, match => Reasons.Content(match, _request));
        if (taking.Count == 0)
        {
            return Refusals.Content(left, _request, rivalry.Vary);
        }

        var wanted = taking.FindAll(fit => !fit.IsRefused);
        trace?.Keep(
            wanted.ConvertAll(fit => fit.Contender),
            Step.Negotiation,
            match => Reasons.Negotiation(taking.Find(fit => fit.Contender == match)!));
        if (wanted.Count == 0)
        {
            return Refusals.Negotiation(taking, rivalry.Vary);
        }

        var best = wanted.Max()!;
        trace?.Keep([best.Contender], Step.Ranking, match => Reasons.Ranking(wanted.Find(fit => fit.Contender == match)!, best));
        trace?.Win(best.Contender.Route, Reasons.Winner(best, wanted));
        return best.Contender.UnsafeValue is { } name
            ? Refusals.UnsafeValue(best.Contender, name)
            : new Outcome.Served(rivalry.VariantOf(best.Contender.Route, best.Media, best.Language), best.Contender.Values);
    }

    /// <summary>Another endpoint that fits the request and, if a route is given, comes before it.</summary>
    private Neighbour? Fitting(Route? route) => matches.Neighbours.Find(other =>
        other.Takes(_request.Method) && other.TakesContent(_request) && (route is null || other.Outranks(route, _request.Method)));

    private Outcome.NotOurs Leave(Neighbour neighbour, string? vary)
    {
        trace?.Keep([], Step.Shape, _ => $"{neighbour} comes first, by its order or its more specific pattern.");
        return new(neighbour, vary);
    }
}
