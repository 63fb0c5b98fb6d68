using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Negotiation;

namespace Tonic.Fluent.Handlers;

/// <summary>Rewords the platform's binding failures for a client: they name the parameter or JSON path, and never a CLR type.</summary>
internal static partial class BindingErrors
{
    /// <summary>Null if the error is not the request's fault.</summary>
    public static RestException? Explain(HttpContext http, Exception error, IAcceptsMetadata? content) => error switch
    {
        BadHttpRequestException { StatusCode: StatusCodes.Status415UnsupportedMediaType } => Unsupported(http, content?.ContentTypes ?? []),
        BadHttpRequestException bad => new(bad.StatusCode, Reword(bad), bad),
        _ => OfJson(error),
    };

    /// <summary>Null if the error is not the fault of the JSON.</summary>
    public static RestException? OfJson(Exception error) => error switch
    {
        JsonException json => new(StatusCodes.Status400BadRequest, Reword(json), json),

        // The serializer's way to say that a type discriminator is missing, or that a member was sent which cannot be read.
        NotSupportedException when PathInMessage().Match(error.Message) is { Success: true } path =>
            new(StatusCodes.Status400BadRequest, $"The JSON at {path.Groups[1]} cannot be read. It may lack the member that names its type.", error),
        _ => null,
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

    private static string Reword(BadHttpRequestException error) => error.InnerException switch
    {
        JsonException json => Reword(json),
        AntiforgeryValidationException => "The form's antiforgery token is missing or not valid. Load the form again.",
        InvalidDataException form => $"The form cannot be read. {form.Message}",
        _ when Unparsable().Match(error.Message) is { Success: true } match => $"\"{match.Groups["value"]}\" is not a valid value for {match.Groups["name"]}.",
        _ when Missing().Match(error.Message) is { Success: true } match => match.Groups["source"].Value switch
        {
            var source when source is "route" or "query string" or "header" or "form" or "form file" =>
                $"{match.Groups["name"]} is required, and is missing from the {(source == "route" ? "path" : source == "header" ? "headers" : source)}.",
            "body" => $"{match.Groups["name"]} is required, but the request has no content, or its content is null.",
            _ => $"{match.Groups["name"]} is required, and is missing or not valid.",
        },
        _ when error.Message.StartsWith("Implicit body", StringComparison.Ordinal) || error.Message.StartsWith("Unexpected request without body", StringComparison.Ordinal) =>
            "The request must have content, but it has none, or its content is null.",
        _ => TypeName().Replace(error.Message, "the expected type"),
    };

    private static string Reword(JsonException error)
    {
        var path = error.Path ?? "$";
        if (error.InnerException is JsonException syntax)
        {
            var reason = ReaderAdvice().Replace(syntax.Message, "");
            return FormattableString.Invariant($"The content is not valid JSON, at {path} (line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}). {reason}");
        }

        return MissingMembers().Match(error.Message) is { Success: true } missing ? $"The JSON at {path} lacks required members: {missing.Groups[1]}."
            : error.Message.Contains("could not be mapped", StringComparison.Ordinal) ? $"The JSON has a member that is not known, at {path}."
            : error.Message.Contains("Duplicate propert", StringComparison.Ordinal) ? $"The JSON has the same member twice, at {path}."
            : $"The JSON value at {path} is not of the expected type, or is out of its range.";
    }

    [GeneratedRegex("""^Failed to bind parameter "[^"]* (?<name>[^" ]+)" from "(?<value>.*)"\.\z""", RegexOptions.Singleline)]
    private static partial Regex Unparsable();

    [GeneratedRegex("""^Required parameter "[^"]* (?<name>[^" ]+)" was not provided from (?<source>.*)\.\z""")]
    private static partial Regex Missing();

    [GeneratedRegex(@"missing required properties[^:]*: (.*?)\.?\z")]
    private static partial Regex MissingMembers();

    [GeneratedRegex(@" Path: (\$.*) \| LineNumber: ")]
    private static partial Regex PathInMessage();

    [GeneratedRegex(@" (Change the reader options|Expected the input to start|LineNumber: ).*", RegexOptions.Singleline)]
    private static partial Regex ReaderAdvice();

    [GeneratedRegex("(?<=type )'[^']*'")]
    private static partial Regex TypeName();
}
