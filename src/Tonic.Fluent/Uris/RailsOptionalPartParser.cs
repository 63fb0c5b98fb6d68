using System.Text.RegularExpressions;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>Tells an optional part, as Rails writes it, from a regex group.</summary>
internal static partial class RailsOptionalPartParser
{
    /// <param name="text">The rest of a URI, from a <c>(</c> on.</param>
    /// <param name="startsSegment">Whether a slash comes before it.</param>
    public static bool StartsAt(ReadOnlySpan<char> text, bool startsSegment)
    {
        var length = LengthWithoutRegex(text);
        if (length == 0)
        {
            return false;
        }

        if (text is [_, '/' or '.', ':', ..])
        {
            return true;
        }

        var holdsPlaceholder = Placeholder().IsMatch(text[..length]) || (startsSegment && LeadingPlaceholder().IsMatch(text));
        var hasQuantifier = text[length..] is ['?' or '*' or '+', ..] or ['{', >= '0' and <= '9', ..];
        return holdsPlaceholder && !hasQuantifier;
    }

    /// <summary>
    /// Adds an optional part to a URI. One that stands for whole segments takes the slash before it along, so that
    /// <c>/docs/(:lang)</c> and <c>/docs/(:lang/)intro</c> leave no empty segment behind.
    /// </summary>
    /// <param name="nodes">The URI so far.</param>
    /// <param name="optional">As it was written.</param>
    /// <param name="rest">The text after it.</param>
    public static void Add(List<UriNode> nodes, OptionalPart optional, ReadOnlySpan<char> rest)
    {
        var body = optional.Body;
        var hasOwnSeparator = body is [] or [Slash or OptionalPart or Text { Value: ['.', ..] }, ..];
        var endsInSlash = body is [.., Slash];
        var endsSegment = endsInSlash || rest is [] or ['/' or ')', ..] or ['(' or '{', '/' or '.', ..];
        if (nodes is not [.., Slash] || hasOwnSeparator || !endsSegment)
        {
            nodes.Add(optional);
            return;
        }

        nodes[^1] = new OptionalPart([new Slash(), .. endsInSlash ? body[..^1] : body]);
        if (endsInSlash)
        {
            nodes.Add(new Slash());
        }
    }

    /// <summary>The length of the group; 0 if it holds a regex.</summary>
    private static int LengthWithoutRegex(ReadOnlySpan<char> text)
    {
        foreach (var match in GroupWithoutRegex().EnumerateMatches(text))
        {
            return match.Length;
        }

        return 0;
    }

    // Only text, placeholders and nested optional parts, up to the matching bracket.
    [GeneratedRegex(
        """
        ^\((?>
            :\?
          | (?<=[/(])\*(?=\w)
          | \{[+./]?\p{L}[^{}]*\}
          | (?<n>\((?=/|[.-]:|(?<=/\():))
          | (?<-n>\))
          | [^()\[\\|+*?{^]
        )*(?(n)(?!))\)
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex GroupWithoutRegex();

    [GeneratedRegex(@"[/.-]:\??[\p{L}_]|/\(?[*:][\p{L}_]|\{[+./]?\p{L}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^\([:*][\p{L}_]")]
    private static partial Regex LeadingPlaceholder();
}
