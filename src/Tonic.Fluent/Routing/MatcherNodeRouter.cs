using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>Routes the requests that come to one node of ASP.NET Core's matcher. Nothing is planned until a request comes.</summary>
internal sealed class MatcherNodeRouter(RouteTable table, Endpoint[] endpoints)
{
    public SelectionLog Log { get; } = table.Log;

    public RouteSelector Selector => field ??= new(table, endpoints, isMatcherNode: true);

    /// <summary>Selects with the other policies and the log. False if the request is left to the app's other endpoints.</summary>
    public async Task<bool> RouteAsync(HttpContext http)
    {
        var asGet = HttpMethodRules.IsMiscasedHead(http.Request.Method) ? RequestAsGetFeature.Install(http) : null;
        var trace = Log.IsOn ? new SelectionTrace() : null;
        var selected = await Selector.SelectAsync(http, trace);
        Log.Write(http, trace, selected.Outcome);
        if (selected.ApplyTo(http))
        {
            return true;
        }

        asGet?.Remove();
        return false;
    }
}
