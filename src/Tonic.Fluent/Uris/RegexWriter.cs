using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using static Tonic.Fluent.Uris.UriNode;
using Group = Tonic.Fluent.Uris.UriNode.Group;

namespace Tonic.Fluent.Uris;

/// <summary>Writes a syntax tree as a regular expression, or as its shape.</summary>
internal sealed class RegexWriter
{
    private readonly StringBuilder _out = new();
    private readonly Capture[] _captures;
    private readonly bool _shape;

    private RegexWriter(Capture[] captures, bool shape) => (_captures, _shape) = (captures, shape);

    /// <summary>An anchored regex in which the given captures are the groups 1, 2 and so on.</summary>
    public static string Pattern(UriNode[] nodes, Capture[] captures) =>
        $@"\A{new RegexWriter(captures, shape: false).Write(nodes)._out}\z";

    public static string Shape(UriNode[] nodes) => new RegexWriter([.. nodes.Captures()], shape: true).Write(nodes)._out.ToString();

    private RegexWriter Write(UriNode[] nodes, bool inOption = false, bool beforeOption = false)
    {
        for (var i = 0; i < nodes.Length; i++)
        {
            var optionFollows = i + 1 < nodes.Length ? nodes[i + 1] is Option : beforeOption;
            if (nodes[i] is Placeholder placeholder)
            {
                // In ":id(.:format)" the id must leave something for the option, and the format starts after the last dot.
                var separator = inOption && i == 1 && nodes[0] is Text { Value: "." or "-" } text ? text.Value : "";
                Write(placeholder, separator, lazy: optionFollows);
            }
            else if (nodes[i] is Option option)
            {
                Add("(?:").Write(option.Body, inOption: true, optionFollows).Add(")?");
            }
            else
            {
                Write(nodes[i]);
            }
        }

        return this;
    }

    private RegexWriter Write(UriNode node) => node switch
    {
        // Paths are matched without their trailing slash, so the end of one stands for it.
        Slash => Add(_shape ? "/" : @"(?:/|\z)"),
        Text text when _shape => Add(Regex.Escape(text.IgnoreCase ? text.Value.ToUpperInvariant() : text.Value))
            .Add(text.IgnoreCase || !text.Value.Any(char.IsLetter) ? "" : "(?-i)"),
        Text text => Add(text.IgnoreCase ? $"(?i:{Regex.Escape(text.Value)})" : Regex.Escape(text.Value)),
        CharSet set => Add(set.Source),
        Anchor anchor => Add(anchor.Source),
        Backreference reference => Add(string.Create(CultureInfo.InvariantCulture, $@"\k<{NumberOf(reference.Target)}>")),
        Repeat repeat => Add("(?:").Write([repeat.Body]).Add(")").Add(Quantifier(repeat)).Add(repeat.Lazy ? "?" : ""),
        Group { Open: Group.Plain, Branches: [var only] } when _shape => Write(only),
        _ => Write((Group)node),
    };

    private RegexWriter Write(Group group)
    {
        Add(group.Capture is null ? group.Open : Opening(group.Capture));
        for (var i = 0; i < group.Branches.Length; i++)
        {
            Add(i == 0 ? "" : "|").Write(group.Branches[i]);
        }

        return Add(")");
    }

    private void Write(Placeholder placeholder, string separator, bool lazy)
    {
        var capture = placeholder.Capture;
        if (_shape)
        {
            var constraints = capture.Policies.Select(policy =>
                policy.Content is { } text ? FoldName(text) : $"#{RuntimeHelpers.GetHashCode(policy.ParameterPolicy)}");
            Add(placeholder.Spans ? "{*" : "{").Add(string.Join(':', constraints.Order(StringComparer.Ordinal))).Add("}");
        }
        else
        {
            var value = capture.IsCatchAll ? "(?s:.)*" : placeholder.Spans ? "[^/](?s:.)*" : $"[^/{separator}]+";
            Add(Opening(capture)).Add(value).Add(lazy ? "?)" : ")");
        }
    }

    private static string Quantifier(Repeat repeat) =>
        repeat is { Min: 0, Max: 1 } ? "?" : string.Create(CultureInfo.InvariantCulture, $"{{{repeat.Min},{repeat.Max}}}");

    /// <summary>A constraint's name ignores letter case; its arguments may not.</summary>
    private static string FoldName(string constraint) =>
        string.Join('(', constraint.Split('(', 2).Select((part, i) => i == 0 ? part.ToUpperInvariant() : part));

    private string Opening(Capture capture) =>
        _shape || NumberOf(capture) == 0 ? Group.Plain : string.Create(CultureInfo.InvariantCulture, $"(?<{NumberOf(capture)}>");

    private int NumberOf(Capture capture) => Array.IndexOf(_captures, capture) + 1;

    private RegexWriter Add(string source)
    {
        _out.Append(source);
        return this;
    }
}
