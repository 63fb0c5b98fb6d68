using System.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Formatters;

namespace Tonic.Fluent.Answers;

/// <summary>Every error that the library answers with goes through here, and so through <c>OnStatus</c>.</summary>
internal static class Problems
{
    public static Task WriteAsync(HttpContext http, int status, string? detail = null, Exception? cause = null) =>
        WriteAsync(http, TypedResults.Problem(detail, statusCode: status).ProblemDetails, cause);

    public static async Task WriteAsync(HttpContext http, ProblemDetails problem, Exception? cause = null)
    {
        var (rest, response) = (RestContext.Of(http), http.Response);
        var status = problem.Status ??= response.StatusCode;
        (response.ContentType, response.ContentLength, response.Headers.ContentLanguage) = (null, null, default);
        if (!await RequiredHeaders.AddAsync(http, status))
        {
            return;
        }

        Customize(http, problem, cause);
        if (!rest.ErrorIsReplaced && rest.Variant.Errors?.For(status) is { } replace)
        {
            rest.ErrorIsReplaced = true;
            await Reply.SendAsync(http, rest.Variant, replace(rest, problem));
        }
        else if (CanHaveBody(status))
        {
            response.ContentType = "application/problem+json; charset=utf-8";
            var document = ProblemJson.Of(problem, JsonFormatter.OptionsOf(http.RequestServices));
            await WholeBody.CopyAsync(response, document.Span, HttpMethods.IsHead(http.Request.Method));
        }
    }

    public static bool CanHaveBody(int status) => status is >= 200 and not (204 or 205 or 304);

    private static void Customize(HttpContext http, ProblemDetails problem, Exception? cause)
    {
        // An app that called AddProblemDetails has this member in its other problems.
        if (http.RequestServices.GetService<IProblemDetailsService>() is not null)
        {
            problem.Extensions["traceId"] = Activity.Current?.Id ?? http.TraceIdentifier;
        }

        http.RequestServices.GetService<IOptions<ProblemDetailsOptions>>()?.Value.CustomizeProblemDetails?.Invoke(
            new() { HttpContext = http, ProblemDetails = problem, Exception = cause, AdditionalMetadata = http.GetEndpoint()?.Metadata });
    }
}
