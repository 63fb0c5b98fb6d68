using System.Text.Json;
using System.Text.RegularExpressions;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Handlers;

/// <summary>Rewords the JSON serializer's complaints for a client: they name the path, and never a CLR type.</summary>
internal static partial class JsonErrors
{
    /// <summary>Null if the error is not the fault of the JSON.</summary>
    public static string? Reword(Exception error) => error switch
    {
        JsonException json => Reword(json, Quotation.Of(json.Path ?? "$")),

        // The serializer's way to say that a type discriminator is missing, or that a member was sent which cannot be read.
        NotSupportedException when PathInMessage().Match(error.Message) is { Success: true } path =>
            $"The JSON at {Quotation.Of(path.Groups[1].Value)} cannot be read. It may lack the member that names its type.",
        InvalidOperationException { Source: "System.Text.Json", Message: "The element cannot be an object or array." } =>
            "The JSON has an object or an array where a single value is expected.",
        _ => null,
    };

    private static string Reword(JsonException error, string path)
    {
        if (error.InnerException is JsonException syntax)
        {
            var place = FormattableString.Invariant($"line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}");
            return $"The content is not valid JSON, at {path} ({place}). {Quotation.Of(ReaderAdvice().Replace(syntax.Message, ""))}";
        }

        return error.Message switch
        {
            var text when MissingMembers().Match(text) is { Success: true } missing =>
                $"The JSON at {path} lacks required members: {missing.Groups[1]}.",
            var text when text.Contains("could not be mapped") => $"The JSON has a member that is not known, at {path}.",
            var text when text.Contains("Duplicate propert") => $"The JSON has the same member twice, at {path}.",
            _ => $"The JSON value at {path} is not of the expected type, or is out of its range.",
        };
    }

    [GeneratedRegex(@"^JSON deserialization for type '[^']*' was missing required properties[^:]*: (.*?)\.?\z")]
    private static partial Regex MissingMembers();

    [GeneratedRegex(@" Path: (\$.*) \| LineNumber: ", RegexOptions.Singleline)]
    private static partial Regex PathInMessage();

    [GeneratedRegex(@" (Change the reader options|Expected the input to start|LineNumber: ).*", RegexOptions.Singleline)]
    private static partial Regex ReaderAdvice();
}
