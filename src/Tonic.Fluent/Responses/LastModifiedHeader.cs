using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Responses;

/// <summary>
/// RFC 9110 §8.8.2.1 allows no <c>Last-Modified</c> that is later than <c>Date</c>. A server's own <c>Date</c> lags by up to a second,
/// so both are set here.
/// </summary>
internal static class LastModifiedHeader
{
    /// <summary>The header's text. Sets <c>Date</c>, unless the app has.</summary>
    public static string NoLaterThanDate(HttpResponse response, DateTimeOffset modified, TimeProvider clock)
    {
        if (!HeaderUtilities.TryParseDate(response.Headers.Date.ToString(), out var date))
        {
            date = clock.GetUtcNow();
            response.Headers.Date = HeaderUtilities.FormatDate(date);
        }

        return HeaderUtilities.FormatDate(modified < date ? modified : date);
    }

    /// <summary>Records the time that a route's <c>LastModified</c> has sent, and will hold later requests against.</summary>
    public static void RememberRouteTime(HttpContext http, string text) => http.Features.Set(new RouteTime(text));

    /// <summary>For a file result, which sets the header from its own time. The route's time, if there is one, is put back.</summary>
    public static void CorrectOnStarting(HttpContext http) => http.Response.OnStarting(CorrectAsync, http);

    private static Task CorrectAsync(object state)
    {
        var http = (HttpContext)state;
        if (http.Features.Get<RouteTime>() is { } routeTime && SuccessOnlyHeader.BelongsOn(http.Response.StatusCode))
        {
            http.Response.Headers.LastModified = routeTime.Text;
        }
        else if (HeaderUtilities.TryParseDate(http.Response.Headers.LastModified.ToString(), out var modified))
        {
            var clock = http.RequestServices.GetService<TimeProvider>() ?? TimeProvider.System;
            http.Response.Headers.LastModified = NoLaterThanDate(http.Response, modified, clock);
        }

        return Task.CompletedTask;
    }

    private sealed record RouteTime(string Text);
}
