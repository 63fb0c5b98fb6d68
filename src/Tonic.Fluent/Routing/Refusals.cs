using Microsoft.Net.Http.Headers;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>What the client is told when a step leaves no route.</summary>
internal static class Refusals
{
    public static Refusal Method(string method, PathMatches matches, List<Contender> all)
    {
        var allow = string.Join(", ", matches.Allowed());
        return HttpMethods.IsOptions(method)
            ? new(StatusCodes.Status204NoContent, detail: null, RoutesOf(all)) { Allow = allow }
            : new(StatusCodes.Status405MethodNotAllowed, $"This path allows only: {allow}.", RoutesOf(all)) { Allow = allow };
    }

    public static Refusal When(List<Contender> failed, ICondition first, string? vary) =>
        new(first.Otherwise, detail: null, RoutesOf(failed)) { Vary = vary };

    public static Refusal Content(List<Contender> refusing, HttpRequest request, string? vary)
    {
        var accept = Listed(refusing.SelectMany(match => match.Route.Accepts!));
        var detail = RequestContent.Refusal(request, accept);
        return new(StatusCodes.Status415UnsupportedMediaType, detail, RoutesOf(refusing)) { Accept = accept, Vary = vary };
    }

    public static Refusal Negotiation(List<Fit> refused, string? vary)
    {
        var routes = refused.ConvertAll(fit => fit.Contender.Route);
        var (media, language) = (refused.Exists(fit => fit.MediaScore < 0), refused.Exists(fit => fit.LanguageScore < 0));
        var detail = "Nothing on offer is acceptable."
            + (media ? $" Media types: {Listed(routes.SelectMany(route => route.Provides?.Offers ?? []))}." : "")
            + (language ? $" Languages: {Listed(routes.SelectMany(route => route.Languages?.Offers ?? []))}." : "");
        return new(StatusCodes.Status406NotAcceptable, detail, routes)
        {
            Vary = VaryHeader.Join([vary, media ? HeaderNames.Accept : null, language ? HeaderNames.AcceptLanguage : null]),
        };
    }

    public static Refusal UnsafeValue(Contender winner, string name) => new(
        StatusCodes.Status400BadRequest,
        $"Once its slashes are decoded, {name} starts with a slash or holds a \"..\" segment.",
        [winner.Route]);

    private static List<Route> RoutesOf(List<Contender> matches) => matches.ConvertAll(match => match.Route);

    private static string Listed(IEnumerable<Offer> offers) => string.Join(", ", offers.Select(offer => offer.Text).Distinct());
}
