using System.Text.RegularExpressions;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>The expressions of URI templates (RFC 6570) that a path can be matched against.</summary>
internal static partial class Rfc6570ExpressionParser
{
    private const string Remedy =
        "Only {name}, {+name}, {/name}, {/name*} and {.name} are read, each with one name. Query values need no place in the URI.";

    /// <summary>Null if the text does not go on with <c>{+name}</c>, <c>{/name}</c>, <c>{/name*}</c> or <c>{.name}</c>.</summary>
    public static UriNode? Read(UriScanner text)
    {
        if (text.Take(Expression()) is not { } match)
        {
            return null;
        }

        var symbol = match.Value[1];
        var spans = symbol == '+' || match.Value[^2] == '*';
        var name = match.Groups["name"].Value;
        var placeholder = new Placeholder(new(name) { FormerName = symbol == '/' ? null : $"{symbol}{name}" }, spans);
        return symbol switch
        {
            '/' => new OptionalPart([new Slash(), placeholder]),
            '.' => new OptionalPart([new Text(".", IgnoreCase: true), placeholder]),
            _ => placeholder,
        };
    }

    /// <summary>What to say of a template that ASP.NET Core refuses; null if it does not look like RFC 6570.</summary>
    public static string? FaultOf(string written) =>
        written is [_, '?' or '/', ..] or [.., '*', _] ? $"\"{written}\" is an expression of RFC 6570 that URIs lack. {Remedy}" : null;

    /// <summary>ASP.NET Core takes the other operators, and lists of names, for parts of a name.</summary>
    public static IEnumerable<string> WarningsFor(UriPattern uri) => uri.Captures
        .Select(capture => capture.Name)
        .Where(name => name is ['#' or ';' or '&' or '+' or '.', ..] || name?.Contains(',') == true)
        .Select(name => $"\"{{{name}}}\" looks like RFC 6570, but is a placeholder named \"{name}\". {Remedy}");

    [GeneratedRegex(@"\G\{(?:[+.](?<name>[\p{L}_]\w*)|/(?<name>[\p{L}_]\w*)\*?)\}")]
    private static partial Regex Expression();
}
