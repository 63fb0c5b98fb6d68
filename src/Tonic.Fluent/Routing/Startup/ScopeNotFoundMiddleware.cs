using System.Text.RegularExpressions;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>Gives a path that nothing has answered to the nearest scope above it that has an <c>OnStatus(404)</c>.</summary>
internal sealed class ScopeNotFoundMiddleware
{
    private readonly (UriMatcher Paths, ErrorHandlers Errors)[] _scopes;

    private ScopeNotFoundMiddleware((UriMatcher Paths, ErrorHandlers Errors)[] scopes) => _scopes = scopes;

    /// <summary>Null if no scope has one.</summary>
    public static ScopeNotFoundMiddleware? For(IEnumerable<IMappingStartupReport> reports)
    {
        // The longest prefix first and, of two alike, the scope that was opened last, which is the inner one.
        var scopes = reports.SelectMany(report => report.NotFoundScopes).Reverse()
            .OrderByDescending(scope => scope.Paths.Pattern.Head.Length)
            .ThenBy(scope => scope.Paths.Pattern.Specificity, StringComparer.Ordinal).ToArray();
        return scopes.Length == 0 ? null : new(scopes);
    }

    public Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        if (http.GetEndpoint() is null && !http.Response.HasStarted)
        {
            foreach (var (paths, errors) in _scopes)
            {
                if (ValuesUnder(http, paths) is { } values)
                {
                    return AnswerAsync(http, errors, values);
                }
            }
        }

        return next(http);
    }

    /// <summary>Null if the path is not under the scope.</summary>
    private static RouteValueDictionary? ValuesUnder(HttpContext http, UriMatcher paths)
    {
        try
        {
            return paths.Match(http, http.Request.Path.Value ?? "", out var values) ? values ?? [] : null;
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }

    private static async Task AnswerAsync(HttpContext http, ErrorHandlers errors, RouteValueDictionary values)
    {
        if (HttpMethodRules.IsMiscasedHead(http.Request.Method))
        {
            RequestAsGetFeature.Install(http);
        }

        http.Request.RouteValues = values;
        http.Features.Set(new RestContext(http, Variant.WithoutRoute(errors)));
        try
        {
            await ProblemResponseWriter.WriteAsync(http, StatusCodes.Status404NotFound);
        }
        catch (Exception error)
        {
            await ExceptionResponseWriter.AnswerAsync(http, RestContext.GetOrCreate(http).Variant, error);
        }
    }
}
