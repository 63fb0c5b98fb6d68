using System.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Formatters;

namespace Tonic.Fluent.Responses;

/// <summary>Every error that the library answers with goes through here, and so through <c>OnStatus</c>.</summary>
internal static class Problems
{
    public static Task WriteAsync(HttpContext http, int status, string? detail = null, Exception? cause = null) =>
        WriteAsync(http, TypedResults.Problem(detail, statusCode: status).ProblemDetails, cause);

    public static Task WriteAsync(HttpContext http, RestException error) => error is InvalidInputException invalid
        ? WriteAsync(http, InputProblem.Of(invalid.Faults, invalid.Status), invalid)
        : WriteAsync(http, error.Status, error.Detail, error);

    public static async Task WriteAsync(HttpContext http, ProblemDetails problem, Exception? cause = null)
    {
        var (rest, response) = (RestContext.Of(http), http.Response);
        var status = problem.Status ??= response.StatusCode;
        (response.ContentType, response.ContentLength, response.Headers.ContentLanguage) = (null, null, default);
        if (!await RequiredHeaders.AddAsync(http, status))
        {
            return;
        }

        if (!rest.ErrorIsReplaced && rest.Variant.Errors?.For(status) is { } replace)
        {
            // Not customized yet: an answer that sends this problem on would have that done twice.
            rest.ErrorIsReplaced = true;
            await Reply.SendAsync(http, rest.Variant, replace(rest, problem));
        }
        else if (CanHaveBody(status))
        {
            Customize(http, problem, cause);
            response.ContentType = "application/problem+json; charset=utf-8";
            var document = ProblemJson.Of(problem, FormatterSet.Of(http.RequestServices).Json);
            await WholeBody.CopyAsync(response, document.Span, HttpMethods.IsHead(http.Request.Method));
        }
    }

    /// <summary>Sends a copy of one of the app's own problems, which may be shared between requests.</summary>
    public static Task WriteCopyAsync(HttpContext http, int status, ProblemDetails original)
    {
        var copy = original is HttpValidationProblemDetails invalid
            ? new HttpValidationProblemDetails(invalid.Errors)
            : new ProblemDetails();
        (copy.Status, copy.Type, copy.Title) = (status, original.Type, original.Title);
        (copy.Detail, copy.Instance) = (original.Detail, original.Instance);
        var added = ProblemJson.AddedMembers(original, FormatterSet.Of(http.RequestServices).Json);
        foreach (var (name, value) in added.Concat(original.Extensions))
        {
            copy.Extensions[name] = value;
        }

        return WriteAsync(http, TypedResults.Problem(copy).ProblemDetails);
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
