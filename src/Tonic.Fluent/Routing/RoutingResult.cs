using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>An outcome, with the route values that go with it for one request.</summary>
internal readonly record struct RoutingResult(SelectionOutcome Outcome, RouteValueDictionary? Values)
{
    /// <summary>Hands the outcome to the request. False if ASP.NET Core is to go on with the app's other endpoints.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ApplyTo(HttpContext http)
    {
        if (Outcome is SelectionOutcome.LeftToOthers others)
        {
            VaryHeader.Add(http.Response, others.Vary);
            return false;
        }

        if (Values is not null)
        {
            http.Request.RouteValues = Values;
        }

        // SetEndpoint looks the feature up more slowly, and so does FindFeature, whose one cast is shared by all feature types.
        if (http.Features[typeof(IEndpointFeature)] is IEndpointFeature feature)
        {
            feature.Endpoint = Outcome.Endpoint;
        }
        else
        {
            http.SetEndpoint(Outcome.Endpoint);
        }

        return true;
    }
}
