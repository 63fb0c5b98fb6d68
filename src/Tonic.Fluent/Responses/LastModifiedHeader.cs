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

    /// <summary>For a header that other code sets, such as a file result.</summary>
    public static void CorrectOnStarting(HttpContext http) => http.Response.OnStarting(CorrectAsync, http);

    private static Task CorrectAsync(object state)
    {
        var http = (HttpContext)state;
        if (HeaderUtilities.TryParseDate(http.Response.Headers.LastModified.ToString(), out var modified))
        {
            var clock = http.RequestServices.GetService<TimeProvider>() ?? TimeProvider.System;
            http.Response.Headers.LastModified = NoLaterThanDate(http.Response, modified, clock);
        }

        return Task.CompletedTask;
    }
}
