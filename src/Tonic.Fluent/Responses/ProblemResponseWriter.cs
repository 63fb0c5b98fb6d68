using System.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>Every error that the library answers with goes through here, and so through <c>OnStatus</c>.</summary>
internal static class ProblemResponseWriter
{
    public const string NoSuchResource = "There is no such resource.";

    public static Task WriteAsync(HttpContext http, int status, string? detail = null, Exception? cause = null) =>
        WriteAsync(http, TypedResults.Problem(detail, statusCode: status).ProblemDetails, cause);

    public static Task WriteAsync(HttpContext http, RestException error) => error is InvalidInputException invalid
        ? WriteAsync(http, InputProblemFactory.Create(invalid.Faults, invalid.Status), invalid)
        : WriteAsync(http, error.Status, error.Detail, error);

    public static async Task WriteAsync(HttpContext http, ProblemDetails problem, Exception? cause = null)
    {
        var response = http.Response;
        var status = problem.Status ??= response.StatusCode;
        response.ContentType = null;
        response.ContentLength = null;
        response.Headers.ContentLanguage = default;
        if (!await ChallengeAndAllowWriter.AddAsync(http, status))
        {
            return;
        }

        var kept = RestContext.KeptIn(http);
        var variant = kept?.Variant ?? Variant.Of(http);
        if (kept?.ErrorIsReplaced != true && variant.ErrorHandlers?.For(status) is { } replace)
        {
            // Not customized yet: an answer that sends this problem on would have that done twice.
            var rest = RestContext.GetOrCreate(http);
            rest.ErrorIsReplaced = true;
            await ReturnValueResponder.For(http, variant).SendAsync(http, replace(rest, problem));
        }
        else if (StatusCodeRules.CanHaveBody(status))
        {
            await WriteDocumentAsync(http, problem, cause);
        }
    }

    /// <summary>Sends a copy of one of the app's own problems, which may be shared between requests.</summary>
    public static Task WriteCopyAsync(HttpContext http, int status, ProblemDetails original)
    {
        var copy = original is HttpValidationProblemDetails invalid
            ? new HttpValidationProblemDetails(invalid.Errors)
            : new ProblemDetails();
        copy.Status = status;
        copy.Type = original.Type;
        copy.Title = original.Title;
        copy.Detail = original.Detail;
        copy.Instance = original.Instance;

        var added = ProblemJsonSerializer.AddedMembers(original, FormatterSelector.Of(http.RequestServices).Json);
        foreach (var (name, value) in added.Concat(original.Extensions))
        {
            copy.Extensions[name] = value;
        }

        return WriteAsync(http, TypedResults.Problem(copy).ProblemDetails);
    }

    private static Task WriteDocumentAsync(HttpContext http, ProblemDetails problem, Exception? cause)
    {
        var services = http.RequestServices;

        // An app that called AddProblemDetails has this member in its other problems.
        if (services.GetService<IProblemDetailsService>() is not null)
        {
            problem.Extensions["traceId"] = Activity.Current?.Id ?? http.TraceIdentifier;
        }

        services.GetService<IOptions<ProblemDetailsOptions>>()?.Value.CustomizeProblemDetails?.Invoke(
            new() { HttpContext = http, ProblemDetails = problem, Exception = cause, AdditionalMetadata = http.GetEndpoint()?.Metadata });

        http.Response.ContentType = "application/problem+json; charset=utf-8";
        var document = ProblemJsonSerializer.Serialize(problem, FormatterSelector.Of(services).Json);
        return ResponseBodyWriter.CopyAsync(http.Response, document.Span, HttpMethods.IsHead(http.Request.Method));
    }
}
