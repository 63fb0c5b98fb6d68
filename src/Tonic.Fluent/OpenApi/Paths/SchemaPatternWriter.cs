using System.Diagnostics;
using System.Text.RegularExpressions;
using Tonic.Fluent.Uris;
using static Tonic.Fluent.Uris.UriNode;
using Group = Tonic.Fluent.Uris.UriNode.Group;

namespace Tonic.Fluent.OpenApi;

/// <summary>A schema's <c>pattern</c> is a JavaScript regex, so only what both dialects read alike can go into one.</summary>
internal static partial class SchemaPatternWriter
{
    /// <summary>What one value of a URI must match; null if it is a plain placeholder, or depends on the rest of the URI.</summary>
    public static string? PatternOf(UriNode[] value, UriPattern uri)
    {
        var cannotStandAlone = value.Descendants().Any(node => node is Placeholder or Backreference or Group { IsLookaround: true });
        if (cannotStandAlone || uri.Nodes.Descendants().Any(node => ChangesMeaningOf(value, node)))
        {
            return null;
        }

        var unwrapped = value is [Group { Branches: [var only] }] ? only : value;
        return $"^{Write(unwrapped)}$";
    }

    public static bool IsPortable(string pattern) => Portable().IsMatch(pattern);

    /// <summary>A value means something else on its own if the URI sets regex options anywhere, or repeats that value.</summary>
    private static bool ChangesMeaningOf(UriNode[] value, UriNode node) => node switch
    {
        ZeroWidth zeroWidth => zeroWidth.Source.StartsWith("(?", StringComparison.Ordinal),
        Group { Capture: null, IsLookaround: false } group => group.Open != Group.Plain,
        Repeat { Max: not 1 } repeat => value.Any(own => ReferenceEquals(own, repeat.Body)),
        _ => false,
    };

    [GeneratedRegex(
        """
        \A(?>
            \\[dwsDWSbB^$\\.*+?()[\]{}|/]                                              # a common escape
          | \[\^?(?: \\[dwsDWS](?!-[^\]]) | \\[-^$\\.*+?()[\]{}|/] | [^\\[\]] )+\]     # a class, with no other inside it
          | \((?: \?[:=!] | (?!\?) )                                                   # a plain group or a lookahead
          | \{\d+(?:,\d*)?\}                                                           # a count
          | [^\\[\]{}(]                                                                # any other character
        )*\z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Portable();

    private static string Write(IEnumerable<UriNode> nodes) => string.Concat(nodes.Select(node => node switch
    {
        Text text => string.Concat(text.Value.Select(each => Write(each, text.IgnoreCase))),
        CharSet set => set.Source,
        ZeroWidth zeroWidth => zeroWidth.Source,
        OptionalPart optional => $"(?:{Write(optional.Body)})?",
        Group group => $"(?:{string.Join('|', group.Branches.Select(Write))})",
        Repeat { Body: CharSet or Group or Text { Value.Length: 1 } } repeat => Write([repeat.Body]) + Quantifier(repeat),
        Repeat repeat => $"(?:{Write([repeat.Body])}){Quantifier(repeat)}",
        Slash => "/",
        _ => throw new UnreachableException(),
    }));

    private static string Write(char each, bool ignoreCase)
    {
        if (ignoreCase && char.ToLowerInvariant(each) != char.ToUpperInvariant(each))
        {
            return $"[{char.ToLowerInvariant(each)}{char.ToUpperInvariant(each)}]";
        }

        return @"^$\.*+?()[]{}|".Contains(each) ? $@"\{each}" : $"{each}";
    }

    private static string Quantifier(Repeat repeat) => (repeat.Min, repeat.Max) switch
    {
        (0, null) => "*",
        (1, null) => "+",
        (0, 1) => "?",
        var (min, max) => min == max ? $"{{{min}}}" : $"{{{min},{max}}}",
    };
}
