using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing.Patterns;
using static Tonic.Fluent.Uris.UriNode;
using Group = Tonic.Fluent.Uris.UriNode.Group;

namespace Tonic.Fluent.Uris;

/// <summary>
/// Writes a URI's shape: a key that is equal for URIs which differ only in notation and parameter names. It looks like a regex, but is
/// only ever compared.
/// </summary>
internal sealed class UriShapeWriter
{
    private readonly StringBuilder _out = new();
    private readonly UriCapture[] _captures;

    private UriShapeWriter(UriCapture[] captures) => _captures = captures;

    public static string ShapeOf(UriNode[] nodes)
    {
        var writer = new UriShapeWriter([.. nodes.Captures()]);
        writer.WriteSequence(nodes);
        return writer._out.ToString();
    }

    /// <summary>A constraint's name ignores letter case; its arguments may not.</summary>
    private static string KeyOf(RoutePatternParameterPolicyReference policy)
    {
        if (policy.Content is not { } text)
        {
            return $"#{RuntimeHelpers.GetHashCode(policy.ParameterPolicy)}";
        }

        var name = text.Split('(')[0];
        return name.ToUpperInvariant() + text[name.Length..];
    }

    private void WriteSequence(UriNode[] nodes)
    {
        foreach (var node in nodes)
        {
            WriteNode(node);
        }
    }

    private void WriteNode(UriNode node)
    {
        switch (node)
        {
            case Slash:
                _out.Append('/');
                break;
            case Text text:
                WriteText(text);
                break;
            case Placeholder placeholder:
                WritePlaceholder(placeholder);
                break;
            case CharSet set:
                _out.Append(set.Source);
                break;
            case ZeroWidth zeroWidth:
                _out.Append(zeroWidth.Source);
                break;
            case Backreference reference:
                _out.Append(CultureInfo.InvariantCulture, $@"\k<{Array.IndexOf(_captures, reference.Target) + 1}>");
                break;
            case OptionalPart optional:
                _out.Append(Group.Plain);
                WriteSequence(optional.Body);
                _out.Append(")?");
                break;
            case Repeat repeat:
                _out.Append(Group.Plain);
                WriteNode(repeat.Body);
                _out.Append(')').Append(RegexWriter.QuantifierOf(repeat));
                break;
            case Group { Open: Group.Plain, Branches: [var only] }:
                WriteSequence(only);
                break;
            case Group group:
                WriteGroup(group);
                break;
        }
    }

    private void WriteText(Text text)
    {
        _out.Append(Regex.Escape(text.IgnoreCase ? text.Value.ToUpperInvariant() : text.Value));
        if (!text.IgnoreCase && text.Value.Any(char.IsLetter))
        {
            _out.Append("(?-i)");
        }
    }

    private void WritePlaceholder(Placeholder placeholder)
    {
        var constraints = placeholder.Capture.Policies.Select(KeyOf).Order(StringComparer.Ordinal);
        _out.Append(placeholder.SpansSegments ? "{*" : "{").AppendJoin(':', constraints).Append('}');
    }

    private void WriteGroup(Group group)
    {
        _out.Append(group.Open);
        for (var i = 0; i < group.Branches.Length; i++)
        {
            _out.Append(i == 0 ? "" : "|");
            WriteSequence(group.Branches[i]);
        }

        _out.Append(')');
    }
}
