using System.Data.Common;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent;

namespace ObjectStore.Api;

/// <summary>The store's SQL is fixed and its input checked, so an error from the database is about the database's own state.</summary>
internal sealed partial class Outage
{
    public const string Description = "The database is locked, full or down; the service's log says which. Try again shortly.";

    public static IResult Answer(RestContext rest, DbException error)
    {
        LogFailure(rest.Service<ILogger<Outage>>(), error.GetBaseException().Message);
        rest.Http.Response.Headers.RetryAfter = "2";
        return Problems.Answer(rest, new ProblemDetails { Status = 503, Detail = Description });
    }

    [LoggerMessage(LogLevel.Error, "The database failed, so a request got 503. {Reason}")]
    private static partial void LogFailure(ILogger logger, string reason);
}
