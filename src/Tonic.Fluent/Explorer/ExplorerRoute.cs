using System.Security.Cryptography;
using System.Text;
using Tonic.Fluent.Http;
using Tonic.Fluent.Mapping;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.Explorer;

/// <summary>The explorer is an ordinary route, so that its scope's prefix, authorization and guards reach it.</summary>
internal static class ExplorerRoute
{
    private static readonly string StyleHash =
        Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(ExplorerStyleSheet.Sheet.Markup)));

    /// <summary>Allows the page's style sheet and its form, and nothing else.</summary>
    private static readonly string ContentSecurityPolicy =
        $"default-src 'none'; style-src 'sha256-{StyleHash}'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    /// <summary>What a scope says of its routes' representations does not hold for this page.</summary>
    public static void Configure(RouteDraft draft)
    {
        draft.Accepts = null;
        draft.Provides = null;
        draft.Languages = null;
        draft.TakesSuffixes = false;
        draft.Features.RemoveAll(feature => !feature.ControlsAccess);
        draft.IsConfidential = true;
    }

    public static async Task<IResult> ShowAsync(RestContext rest)
    {
        var http = rest.Http;
        var table = rest.Service<RouteTable>();
        var input = ExplorerFormInput.From(http.Request.Query);
        var (explanation, fault) = await ExplainAsync(http, input, table);
        var model = new ExplorerPageModel([.. table.Routes.Select(RouteSummary.Of)], explanation);
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        var json = MediaTypeOffer.Json.Text;
        if (http.Request.Query["format"] == "json" || rest.Best(MediaTypeOffer.Html.Text, json) == json)
        {
            return fault is null
                ? TypedResults.Json(model, ExplorerJsonContext.Default.ExplorerPageModel)
                : new HttpResults.BadRequest(fault);
        }

        http.Response.Headers.ContentSecurityPolicy = ContentSecurityPolicy;
        var page = ExplorerPageRenderer.Render(model, input, fault);
        return TypedResults.Text(page.Markup, MediaTypeOffer.Html.ContentType, statusCode: fault is null ? 200 : 400);
    }

    private static async Task<(RouteSelectionExplanation?, string? Fault)> ExplainAsync(
        HttpContext real, ExplorerFormInput input, RouteTable table)
    {
        if (input.Target is null)
        {
            return (null, Fault: null);
        }

        if (!SimulatedRequestFactory.TryCreate(input, real, out var simulated, out var fault))
        {
            return (null, fault);
        }

        // A When may use scoped services, and must not be handed those of the explorer's own request.
        await using var scope = real.RequestServices.CreateAsyncScope();
        simulated.RequestServices = scope.ServiceProvider;
        return (await RouteSelectionExplainer.ExplainAsync(simulated, table), Fault: null);
    }
}
