using Microsoft.AspNetCore.Routing.Matching;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>
/// One node of the matcher: sets the request's endpoint and ends the match, or leaves the request to the other endpoints.
/// </summary>
internal sealed class Junction(RouteTable table, Endpoint[] endpoints, int exit, int others) : PolicyJumpTable
{
    /// <summary>Up to this many, trying each is quicker than looking them up.</summary>
    private const int FewEndpoints = 4;

    private Layout? _layout;

    public override int GetDestination(HttpContext httpContext)
    {
        var layout = _layout ??= new([.. endpoints.Select(table.DestinationOf).OfType<Destination>()]);
        var path = httpContext.Request.Path.Value ?? "";
        var site = layout.Only ?? layout.Index!.Find(path);
        var trace = table.Log.IsOn ? new SelectionTrace() : null;
        var suffixed = layout.Suffixed.Count > 0 && Suffix.MayEnd(path) ? layout.Suffixed : null;
        var outcome = trace is null && suffixed is null ? Shortcut.Try(httpContext, path, site, table) : null;
        if (outcome == Shortcut.Taken)
        {
            return exit;
        }

        outcome ??= Selection.Run(httpContext, site, suffixed, table, trace);
        table.Log.Write(httpContext, trace, outcome);
        switch (outcome)
        {
            case Outcome.Served served:
                httpContext.Request.RouteValues = served.Values ?? [];
                httpContext.SetEndpoint(served.Variant.Endpoint);
                return exit;
            case Refusal refusal:
                table.Refusals.Choose(httpContext, refusal);
                return exit;
            default:
                VaryHeader.Add(httpContext.Response, ((Outcome.NotOurs)outcome).Vary);
                return others;
        }
    }

    private sealed class Layout(Destination[] destinations)
    {
        public Site? Only { get; } = destinations.Length <= FewEndpoints ? new(destinations) : null;

        public SiteIndex? Index { get; } = destinations.Length <= FewEndpoints ? null : new(destinations);

        public HashSet<Route> Suffixed { get; } = [.. destinations.OfType<Route>().Where(route => route.Settings.TakesSuffixes)];
    }
}
