using System.Data.Common;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent;

namespace ObjectStore.Api;

/// <summary>The store's SQL is fixed and its input checked, so an error from the database is about the database's own state.</summary>
internal sealed partial class Outage
{
    private const string Description = "The database is locked, full or down; the service's log says which. Try again shortly.";

    public static IResult Answer(RestContext rest, DbException error) => Problems.Answer(rest, Report(rest.Http, error));

    /// <summary>Digest needs the database too, in middleware, which a route's <c>OnException</c> does not reach.</summary>
    public static async Task CatchDuringLogin(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (Exception e) when (!http.Response.HasStarted && IsFromDatabase(e))
        {
            http.Response.Clear();
            await Results.Problem(Report(http, e)).ExecuteAsync(http);
        }
    }

    // Data Protection wraps what its repository throws.
    private static bool IsFromDatabase(Exception error) =>
        error is DbException || (error.InnerException is not null && IsFromDatabase(error.InnerException));

    private static ProblemDetails Report(HttpContext http, Exception error)
    {
        LogFailure(http.RequestServices.GetRequiredService<ILogger<Outage>>(), error.GetBaseException().Message);
        http.Response.Headers.RetryAfter = "2";
        return new ProblemDetails { Status = 503, Detail = Description };
    }

    [LoggerMessage(LogLevel.Error, "The database failed, so a request got 503. {Reason}")]
    private static partial void LogFailure(ILogger logger, string reason);
}
