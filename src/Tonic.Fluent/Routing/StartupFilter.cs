using Microsoft.AspNetCore.Hosting;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Once the app is configured, stops it if the mapping has mistakes, and otherwise puts <c>OnStatus(404)</c> at its very end.
/// </summary>
internal sealed class StartupFilter(RouteTable table) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        next(app);
        if (table.Sources.Count == 0)
        {
            return;
        }

        // These come first, because they are what has the sources build their routes.
        string[] together = [.. TableChecks.Of(table)];
        string[] mistakes = [.. table.Extensions.Mistakes, .. table.Sources.SelectMany(source => source.Mistakes), .. together];
        if (mistakes.Length > 0)
        {
            throw new RestMappingException(mistakes);
        }

        foreach (var source in table.Sources)
        {
            source.Freeze();
        }

        // The longest prefix first and, of two alike, the scope that was opened last, which is the inner one.
        var scopes = table.Sources.SelectMany(source => source.NotFoundScopes).Reverse()
            .OrderByDescending(scope => scope.Paths.Pattern.Head.Length)
            .ThenBy(scope => scope.Paths.Pattern.Specificity, StringComparer.Ordinal).ToArray();
        if (scopes.Length > 0)
        {
            app.Use((http, others) =>
                http.GetEndpoint() is null && !http.Response.HasStarted && Claim(http, scopes) ? NotFoundAsync(http) : others(http));
        }
    };

    private static bool Claim(HttpContext http, (UriMatcher Paths, ErrorScope Errors)[] scopes)
    {
        foreach (var (paths, errors) in scopes)
        {
            if (Matches(http, paths, out var values))
            {
                http.Request.RouteValues = values ?? [];
                http.Features.Set(new RestContext(http, new(errors)));
                return true;
            }
        }

        return false;
    }

    private static bool Matches(HttpContext http, UriMatcher paths, out RouteValueDictionary? values)
    {
        try
        {
            return paths.Match(http, http.Request.Path.Value ?? "", out values);
        }
        catch (System.Text.RegularExpressions.RegexMatchTimeoutException)
        {
            values = null;
            return false;
        }
    }

    private static async Task NotFoundAsync(HttpContext http)
    {
        try
        {
            await Problems.WriteAsync(http, StatusCodes.Status404NotFound);
        }
        catch (Exception error)
        {
            await Failures.AnswerAsync(http, RestContext.Of(http).Variant, error);
        }
    }
}
