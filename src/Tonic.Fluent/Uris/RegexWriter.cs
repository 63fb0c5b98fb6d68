using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static Tonic.Fluent.Uris.UriNode;
using Group = Tonic.Fluent.Uris.UriNode.Group;

namespace Tonic.Fluent.Uris;

/// <summary>Writes a syntax tree as a regular expression.</summary>
internal sealed class RegexWriter
{
    /// <summary>Each form of a URI makes its regex longer.</summary>
    private const int MaxFilledOptionalParts = 4;

    private readonly StringBuilder _out = new();
    private readonly UriCapture[] _captures;

    /// <summary>The optional parts that are written as if they were required.</summary>
    private HashSet<UriNode> _filled = [];

    private RegexWriter(UriCapture[] captures) => _captures = captures;

    /// <summary>An anchored regex in which the given captures are the groups 1, 2 and so on.</summary>
    public static string Pattern(UriNode[] nodes, UriCapture[] captures)
    {
        var writer = new RegexWriter(captures);
        var tryFirst = OptionalPartsToTryFirst(nodes);
        writer.Add(@"\A(?:");
        for (var count = Math.Min(tryFirst.Count, MaxFilledOptionalParts); count >= 0; count--)
        {
            writer._filled = new(tryFirst.Take(count), ReferenceEqualityComparer.Instance);
            writer.WriteSequence(nodes);
            writer.Add(count > 0 ? "|" : @")\z");
        }

        return writer._out.ToString();
    }

    public static string QuantifierOf(Repeat repeat)
    {
        var counts = repeat is { Min: 0, Max: 1 } ? "?" : string.Create(CultureInfo.InvariantCulture, $"{{{repeat.Min},{repeat.Max}}}");
        return repeat.Lazy ? $"{counts}?" : counts;
    }

    /// <summary>
    /// The optional parts that an earlier placeholder would leave nothing for, as <c>name</c> would in <c>:name.:lang(.:ext)</c>.
    /// One is filled when the path has enough pieces, so the forms that have these are tried first.
    /// </summary>
    private static List<UriNode> OptionalPartsToTryFirst(UriNode[] nodes)
    {
        List<UriNode> tryFirst = [];
        var afterSpan = false;
        var afterValueInSegment = false;
        for (var i = 0; i < nodes.Length; i++)
        {
            var node = nodes[i];
            afterValueInSegment &= !node.AlwaysStartsWithSlash();
            if (node is OptionalPart && (afterSpan || afterValueInSegment))
            {
                tryFirst.Add(node);
            }
            else if (node is Placeholder placeholder && nodes.ElementAtOrDefault(i + 1) is not OptionalPart)
            {
                afterSpan |= placeholder.SpansSegments;
                afterValueInSegment = true;
            }
        }

        return tryFirst;
    }

    /// <param name="nodes">What to write.</param>
    /// <param name="startsOptional">Whether the first node starts something that may be left out.</param>
    /// <param name="isOptionalPart">Whether the nodes are the body of an optional part.</param>
    /// <param name="beforeOptionalPart">Whether an optional part follows the last node.</param>
    private void WriteSequence(UriNode[] nodes, bool startsOptional = false, bool isOptionalPart = false, bool beforeOptionalPart = false)
    {
        for (var i = 0; i < nodes.Length; i++)
        {
            var optionalPartFollows = i + 1 < nodes.Length ? nodes[i + 1] is OptionalPart : beforeOptionalPart;
            if (nodes[i] is Placeholder placeholder)
            {
                // In ":id(.:format)" the id must leave something for the optional part, and the format starts after the last dot.
                var followsSeparator = isOptionalPart && i == 1 && nodes[0] is Text { Value: "." or "-" };
                var separator = followsSeparator ? ((Text)nodes[0]).Value : "";
                WritePlaceholder(placeholder, separator, isLazy: optionalPartFollows);
            }
            else if (nodes[i] is OptionalPart optional)
            {
                Add("(?:");
                WriteSequence(optional.Body, startsOptional: true, isOptionalPart: true, optionalPartFollows);
                Add(_filled.Contains(optional) ? ")" : ")?");
            }
            else
            {
                WriteNode(nodes[i], startsOptional && i == 0);
            }
        }
    }

    private void WriteNode(UriNode node, bool startsOptional)
    {
        switch (node)
        {
            case Slash:
                // Paths are matched without their trailing slash, so the end of one stands for it. It cannot start an optional part,
                // whose groups would then be empty where they took no part.
                Add(startsOptional ? "/" : @"(?:/|\z)");
                break;
            case Text text:
                Add(text.IgnoreCase ? $"(?i:{Regex.Escape(text.Value)})" : Regex.Escape(text.Value));
                break;
            case CharSet set:
                Add(set.Source);
                break;
            case ZeroWidth zeroWidth:
                Add(zeroWidth.Source);
                break;
            case Backreference reference:
                Add(string.Create(CultureInfo.InvariantCulture, $@"\k<{NumberOf(reference.Target)}>"));
                break;
            case Repeat repeat:
                Add("(?:");
                WriteSequence([repeat.Body], startsOptional: startsOptional || repeat.Min == 0);
                Add($"){QuantifierOf(repeat)}");
                break;
            case Group group:
                WriteGroup(group, startsOptional);
                break;
        }
    }

    private void WriteGroup(Group group, bool startsOptional)
    {
        Add(group.Capture is null ? group.Open : Opening(group.Capture));
        for (var i = 0; i < group.Branches.Length; i++)
        {
            Add(i == 0 ? "" : "|");
            WriteSequence(group.Branches[i], startsOptional && !group.IsLookaround);
        }

        Add(")");
    }

    private void WritePlaceholder(Placeholder placeholder, string separator, bool isLazy)
    {
        var value = placeholder switch
        {
            { Capture.IsCatchAll: true } => "(?s:.)*",
            { SpansSegments: true } => "[^/](?s:.)*",
            _ => $"[^/{separator}]+",
        };
        Add($"{Opening(placeholder.Capture)}{value}{(isLazy ? "?" : "")})");
    }

    private string Opening(UriCapture capture) =>
        NumberOf(capture) == 0 ? Group.Plain : string.Create(CultureInfo.InvariantCulture, $"(?<{NumberOf(capture)}>");

    private int NumberOf(UriCapture capture) => Array.IndexOf(_captures, capture) + 1;

    private void Add(string source) => _out.Append(source);
}
