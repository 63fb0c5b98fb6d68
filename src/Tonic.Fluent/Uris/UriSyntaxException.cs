using System.Text.RegularExpressions;

namespace Tonic.Fluent.Uris;

/// <summary>A URI that cannot be mapped. The message names the fault and the remedy.</summary>
internal sealed class UriSyntaxException(string message) : FormatException(message)
{
    public static UriSyntaxException From(RegexParseException error) =>
        new($"{error.Message} Correct it, or put a backslash before a symbol that is text.");
}
