using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Handlers;

/// <summary>Rewords the platform's binding failures for a client: they name the value as it is sent, and never a CLR type.</summary>
internal static partial class BindingErrors
{
    /// <summary>Null if the error is not the request's fault.</summary>
    public static RestException? Explain(HttpContext http, Exception error, IList<object> metadata) => error switch
    {
        BadHttpRequestException { StatusCode: StatusCodes.Status415UnsupportedMediaType } =>
            Unsupported(http, metadata.OfType<AcceptsMetadata>().FirstOrDefault()?.ContentTypes ?? []),
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge or StatusCodes.Status408RequestTimeout } bad =>
            Unread(http, bad.StatusCode),
        BadHttpRequestException bad => new(bad.StatusCode, Reword(bad, metadata), bad),
        NotSupportedException when error.Message.StartsWith("Support for UTF-7", StringComparison.Ordinal) =>
            new(StatusCodes.Status415UnsupportedMediaType, "A part of the form is in UTF-7. Send it as UTF-8.", error),
        _ => OfContent(error),
    };

    /// <summary>Null if the error is not the fault of the content that was being read.</summary>
    public static RestException? OfContent(Exception error) => error switch
    {
        InvalidDataException or InvalidOperationException when error.Source is "System.IO.Compression" or "System.IO.Compression.Brotli" =>
            new(StatusCodes.Status400BadRequest, "The content cannot be decompressed. Check its Content-Encoding.", error),
        _ => JsonErrors.Reword(error) is { } detail ? new(StatusCodes.Status400BadRequest, detail, error) : null,
    };

    public static RestException Unsupported(HttpContext http, IEnumerable<string> mediaTypes)
    {
        var accepted = string.Join(", ", mediaTypes);
        http.Response.Headers.Accept = accepted;
        return new(StatusCodes.Status415UnsupportedMediaType, RequestContent.Refusal(http.Request, accepted));
    }

    public static RestException Unread(HttpContext http, int status) => new(status, status switch
    {
        StatusCodes.Status413PayloadTooLarge when http.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize is { } limit =>
            FormattableString.Invariant($"The request's content is larger than the limit of {limit} bytes."),
        StatusCodes.Status408RequestTimeout => "The request's content arrived too slowly.",
        _ => "The request's content could not be read to its end.",
    });

    private static string Reword(BadHttpRequestException error, IList<object> metadata) => error.InnerException switch
    {
        AntiforgeryValidationException => "The form's antiforgery token is missing or not valid. Load the form again.",
        InvalidDataException form => $"The form cannot be read. {Quotation.Of(form.Message)}",

        // The form mapper passes on whatever a constructor throws, so only its own complaints are shown.
        { } cause => JsonErrors.Reword(cause)
            ?? (FormComplaint().IsMatch(error.Message) ? Quotation.Of(error.Message) : "The form's values do not fit what is expected."),
        _ when Unparsable().Match(error.Message) is { Success: true } match =>
            $"\"{Quotation.Of(match.Groups["value"].Value)}\" is not a valid value for {SentName(match, metadata)}.",
        _ when Missing().Match(error.Message) is { Success: true } match =>
            $"{SentName(match, metadata)} is required, {Absence(match.Groups["source"].Value)}.",
        _ when NoBody().IsMatch(error.Message) => "The request must have content, but it has none, or its content is null.",
        _ => error.Message,
    };

    private static string Absence(string source) => source switch
    {
        "route" => "and is missing from the path",
        "header" => "and is missing from the headers",
        "query string" or "form" => $"and is missing from the {source}",
        "form file" => "and is missing from the form's files",
        "body" => "but the request has no content, or its content is null",
        _ => "and is missing or not valid",
    };

    private static string SentName(Match complaint, IList<object> metadata)
    {
        var name = complaint.Groups["name"].Value;
        return metadata.OfType<IParameterBindingMetadata>().Where(parameter => parameter.Name == name)
            .SelectMany(parameter => parameter.ParameterInfo.GetCustomAttributes(inherit: true))
            .Select(attribute => attribute switch
            {
                IFromRouteMetadata route => route.Name,
                IFromQueryMetadata query => query.Name,
                IFromHeaderMetadata header => header.Name,
                IFromFormMetadata form => form.Name,
                _ => null,
            })
            .FirstOrDefault(sent => sent is not null) ?? name;
    }

    [GeneratedRegex("""^Failed to bind parameter "[^"]* (?<name>[^" ]+)" from "(?<value>.*)"\.\z""", RegexOptions.Singleline)]
    private static partial Regex Unparsable();

    [GeneratedRegex("""^Required parameter "[^"]* (?<name>[^" ]+)" was not provided from (?<source>.*)\.\z""")]
    private static partial Regex Missing();

    [GeneratedRegex("^(Implicit body|Unexpected request without body)")]
    private static partial Regex NoBody();

    [GeneratedRegex("^(The value '|Missing required value|The number of elements|The maximum recursion depth)")]
    private static partial Regex FormComplaint();
}
