using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Routing;

/// <summary>An answer that routing gives in place of some routes: an error, or the 204 for OPTIONS.</summary>
/// <param name="status">The status of the answer.</param>
/// <param name="detail">Why, for the client to read.</param>
/// <param name="routes">The routes that it stands for, the leading one first.</param>
internal sealed class Refusal(int status, string? detail, IReadOnlyList<Route> routes) : Outcome
{
    public int Status => status;

    public string? Detail => detail;

    public IReadOnlyList<Route> Routes => routes;

    public string? Allow { get; init; }

    public string? Accept { get; init; }

    public string? Vary { get; init; }

    /// <summary>What a <c>When</c> threw.</summary>
    public Exception? Error { get; init; }

    /// <summary>For a CORS preflight, the routes of the method that it asks about.</summary>
    public IReadOnlyList<Route>? AskedAbout { get; init; }

    public static Refusal TooSlow(IReadOnlyList<Route> routes) =>
        new(StatusCodes.Status400BadRequest, "The path takes too long to match. Send a shorter one.", routes);

    public async Task WriteAsync(HttpContext http)
    {
        var variant = Variant.Of(http);
        VaryHeader.Add(http.Response, Vary);
        (http.Response.Headers.Allow, http.Response.Headers.Accept) = (Allow, Accept);
        try
        {
            await (Error is not null ? Task.FromException(Error)
                : status < 400 ? Respond.Status(status).ExecuteAsync(http)
                : Problems.WriteAsync(http, status, detail));
        }
        catch (Exception error)
        {
            await Failures.AnswerAsync(http, variant, error);
        }
    }

    public override string ToString() =>
        Error is null ? $"it gets {status}. {detail}".TrimEnd() : $"a When of {routes[0]} threw {Error.GetType().Name}";
}
