using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>What the client is told when a step leaves no route.</summary>
internal static class RejectionFactory
{
    public static Rejection SlowPath(IReadOnlyList<Route> routes) =>
        new(new(StatusCodes.Status400BadRequest, "The path takes too long to match. Send a shorter one."), routes);

    public static Rejection Method(IReadOnlyList<Route> routes, string allow) =>
        new(new(StatusCodes.Status405MethodNotAllowed, $"This path allows only: {allow}.") { Allow = allow }, routes);

    /// <param name="routes">Those that match the path.</param>
    /// <param name="allow">Their methods.</param>
    /// <param name="reachable">Those of them that no other route hides.</param>
    public static Rejection Options(IReadOnlyList<Route> routes, string allow, IEnumerable<Route> reachable) =>
        new(WithContentLists(new(StatusCodes.Status204NoContent, Detail: null) { Allow = allow }, [.. reachable]), routes);

    /// <summary>The detail names the headers that the condition has declared, and nothing of its code.</summary>
    public static Rejection Condition(IReadOnlyList<Route> routes, ICondition failed, string? vary)
    {
        var detail = VaryHeader.Join([failed.Vary]) is { } headers
            ? $"The request does not meet a condition that this path sets, which depends on: {headers}."
            : "The request does not meet a condition that this path sets.";
        return new(new(failed.Otherwise, detail) { Vary = vary }, routes);
    }

    public static Rejection Content(IReadOnlyList<Route> routes, string? vary)
    {
        var accept = Listed(routes.SelectMany(route => route.Accepts!.Offers));
        var answer = new RejectionResponse(StatusCodes.Status415UnsupportedMediaType, $"Its content is none of: {accept}.")
        {
            Accept = accept,
            Vary = vary,
        };
        return new(WithContentLists(answer, routes), routes);
    }

    public static Rejection Preferences(IReadOnlyList<Route> routes, bool byMedia, bool byLanguage, string? vary)
    {
        var detail = "Nothing on offer is acceptable.";
        if (byMedia)
        {
            detail += $" Media types: {Listed(routes.SelectMany(route => route.Provides?.Offers ?? []))}.";
            vary = VaryHeader.Merge(vary, HeaderNames.Accept);
        }

        if (byLanguage)
        {
            detail += $" Languages: {Listed(routes.SelectMany(route => route.Languages?.Offers ?? []))}.";
            vary = VaryHeader.Merge(vary, HeaderNames.AcceptLanguage);
        }

        return new(new(StatusCodes.Status406NotAcceptable, detail) { Vary = vary }, routes);
    }

    public static Rejection UnsafeValue(Route winner, string name)
    {
        var detail = $"Once its slashes are decoded, {name} starts with a slash or holds a \"..\" segment.";
        return new(new(StatusCodes.Status400BadRequest, detail), [winner]);
    }

    private static RejectionResponse WithContentLists(RejectionResponse answer, IReadOnlyList<Route> routes) => answer with
    {
        AcceptPatch = ListFor(HttpMethodRules.AcceptPatch, routes),
        AcceptQuery = ListFor(HttpMethodRules.AcceptQuery, routes),
    };

    /// <summary>Null if no route for the header's method has a list.</summary>
    private static string? ListFor(string header, IReadOnlyList<Route> routes)
    {
        var ofThatMethod = routes.Where(route => HttpMethodRules.AcceptHeaderOf(route.Method) == header);
        var offers = ofThatMethod.SelectMany(route => route.Accepts?.Offers ?? []);
        return offers.Any() ? Listed(offers) : null;
    }

    private static string Listed(IEnumerable<NegotiationOffer> offers) => string.Join(", ", offers.Select(offer => offer.Text).Distinct());
}
