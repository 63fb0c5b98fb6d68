using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Features;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>Wraps an endpoint so that it reads a byte first: it serves a request that has no content, and rejects any other.</summary>
internal static class EmptyContentEndpointFactory
{
    /// <summary>The endpoints that look first. They are kept, because authorization remembers every endpoint that it meets.</summary>
    private static readonly ConditionalWeakTable<Endpoint, BoundedCache<Rejection, SelectionOutcome.Rejected>> Checked = [];

    /// <summary>The same rejection, but for a request that turns out to have no content, which the endpoint serves.</summary>
    public static SelectionOutcome.Rejected RejectUnlessEmpty(SelectionOutcome.Rejected rejected, Endpoint endpoint)
    {
        var rejection = rejected.Rejection;
        var known = Checked.GetOrCreateValue(endpoint);
        return known.Find(rejection) ?? known.Keep(rejection, new(rejection, IfEmpty(endpoint, rejection.Answer)));
    }

    private static Endpoint IfEmpty(Endpoint endpoint, RejectionResponse otherwise)
    {
        async Task RunAsync(HttpContext http)
        {
            if (await HasContentAsync(http))
            {
                await otherwise.WriteAsync(http);
                return;
            }

            http.Request.ContentLength = 0;
            await endpoint.RequestDelegate!(http);
        }

        return EndpointCopier.Copy(endpoint, RunAsync, endpoint.Metadata);
    }

    private static async Task<bool> HasContentAsync(HttpContext http)
    {
        if (HasBeenRead(http))
        {
            return true;
        }

        try
        {
            return await http.Request.Body.ReadAsync(new byte[1], http.RequestAborted) > 0;
        }
        catch (BadHttpRequestException)
        {
            // Content that is malformed or too large is content all the same.
            return true;
        }
    }

    /// <summary>Whether middleware, such as antiforgery's, has read some content and kept it for the handler.</summary>
    private static bool HasBeenRead(HttpContext http) =>
        http.Features.Get<IFormFeature>()?.Form is { Count: > 0 } or { Files.Count: > 0 }
        || http.Request.Body is { CanSeek: true, Position: > 0 };
}
