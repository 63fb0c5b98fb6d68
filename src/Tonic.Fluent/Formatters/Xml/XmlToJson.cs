using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Turns XML into the JSON that it stands for. An element that stands for none is noted as a fault, and becomes null.</summary>
internal sealed class XmlToJson(XmlReader xml, Utf8JsonWriter json, int maxDepth)
{
    private readonly StringBuilder _text = new();
    private readonly JsonPlace _place = new();
    private readonly List<JsonFault> _faults = [];

    private bool IsOnElement => xml.NodeType == XmlNodeType.Element;

    public static (string Root, IReadOnlyList<JsonFault> Faults) Convert(
        XmlReader xml, ElementShape shape, int maxDepth, ContentBuffer output)
    {
        // Only the serializer reads this JSON, so it needs none of the escapes that protect a web page.
        using var json = new Utf8JsonWriter(output, new() { MaxDepth = maxDepth, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        xml.MoveToContent();
        var root = StartTag.Read(xml);
        var conversion = new XmlToJson(xml, json, maxDepth);
        conversion.ConvertElement(root, shape);
        json.Flush();
        return (root.Name, conversion._faults);
    }

    /// <summary>Converts the element that the reader is on, and returns its text if that is all it holds.</summary>
    private string? ConvertElement(StartTag tag, ElementShape shape)
    {
        if (tag.UnreadAttribute is { } attribute)
        {
            Report(tag, $"has the attribute \"{Quotation.Of(attribute)}\", which is not read. Send it as an element");
        }

        var depth = xml.Depth;
        var isEmpty = xml.IsEmptyElement;
        var text = isEmpty ? "" : tag.Decode(ReadText());
        var hasChildren = !isEmpty && IsOnElement;
        var kind = tag.Hint ?? (hasChildren ? shape.KindOfParent(xml.LocalName == XmlSyntax.Item) : shape.KindOfText(text));
        if (kind is ValueKind.Array or ValueKind.Object)
        {
            ReportStrayText(tag, text);
            ConvertParent(tag, kind, shape, hasChildren);
            return null;
        }

        if (hasChildren)
        {
            ReportAndWriteNull(tag, $"is marked as {XmlSyntax.HintFor(kind)}, but holds elements");
            SkipToEnd(depth);
            return null;
        }

        ConvertLeaf(tag, kind, shape, text);
        return text;
    }

    private void ConvertLeaf(StartTag tag, ValueKind kind, ElementShape shape, string text)
    {
        var trimmed = text.AsSpan().Trim(XmlSyntax.WhiteSpace);
        switch (kind)
        {
            case ValueKind.String:
                WriteString(shape.Trims && tag.Hint is null ? trimmed : text);
                break;
            case ValueKind.Number when XmlSyntax.IsNumber(trimmed):
                json.WriteRawValue(trimmed, skipInputValidation: true);
                break;
            case ValueKind.Number:
                ReportAndWriteNull(tag, "must hold a number");
                break;
            case ValueKind.Boolean when bool.TryParse(trimmed, out var truth):
                json.WriteBooleanValue(truth);
                break;
            case ValueKind.Boolean when trimmed is "0" or "1":
                json.WriteBooleanValue(trimmed is "1");
                break;
            case ValueKind.Boolean:
                ReportAndWriteNull(tag, "must hold true or false");
                break;
            case ValueKind.Null when trimmed.IsEmpty:
                json.WriteNullValue();
                break;
            default:
                ReportAndWriteNull(tag, "is marked as null, but holds text");
                break;
        }
    }

    /// <summary>Writes in pieces, since the writer sets aside three bytes or more for each character that it is given at once.</summary>
    private void WriteString(ReadOnlySpan<char> text)
    {
        const int Piece = 16 * 1024;
        for (; text.Length > Piece; text = text[Piece..])
        {
            json.WriteStringValueSegment(text[..Piece], isFinalSegment: false);
        }

        json.WriteStringValueSegment(text, isFinalSegment: true);
    }

    private void ConvertParent(StartTag tag, ValueKind kind, ElementShape shape, bool hasChildren)
    {
        if (json.CurrentDepth >= maxDepth)
        {
            throw XmlInput.TooDeep(xml, maxDepth);
        }

        var children = hasChildren ? Children(tag) : [];
        if (kind == ValueKind.Object)
        {
            ConvertMembers(tag, shape, children);
        }
        else
        {
            ConvertItems(shape.Child(key: null), children);
        }
    }

    private void ConvertItems(ElementShape shape, IEnumerable<StartTag> children)
    {
        var index = 0;
        json.WriteStartArray();
        foreach (var child in children)
        {
            _place.Enter(index++);
            ConvertElement(child, shape);
            _place.Leave();
        }

        json.WriteEndArray();
    }

    private void ConvertMembers(StartTag tag, ElementShape shape, IEnumerable<StartTag> children)
    {
        var seen = new HashSet<string>(shape.Members?.Comparer);
        json.WriteStartObject();
        foreach (var child in children)
        {
            _place.Enter(child.Key);
            if (seen.Add(child.Key))
            {
                json.WritePropertyName(child.Key);
                var text = ConvertElement(child, shape.Child(child.Key));
                if (child.Key == shape.Discriminator && text is not null)
                {
                    shape = shape.Subtype(text);
                }
            }
            else
            {
                // Repeating an element is a common way to write a list in XML, but the serializer would keep only the last.
                Report(child, $"is repeated. Send a list as one element that holds an <{XmlSyntax.Item}> for each value");
                SkipToEnd(xml.Depth);
            }

            _place.Leave();
        }

        // A reference to an earlier object has no members of its own.
        if (!seen.Contains("$ref"))
        {
            ReportMissing(tag, shape, seen);
        }

        json.WriteEndObject();
    }

    private void ReportMissing(StartTag tag, ElementShape shape, HashSet<string> seen)
    {
        foreach (var member in shape.Required)
        {
            if (!seen.Contains(member))
            {
                var element = XmlSyntax.IsName(member) ? $"<{member}>" : $"<{XmlSyntax.Entry} {XmlSyntax.Key}=\"{member}\">";
                _place.Enter(member);
                Report(tag, $"lacks {element}", JsonFault.Required);
                _place.Leave();
            }
        }
    }

    private IEnumerable<StartTag> Children(StartTag parent)
    {
        while (IsOnElement)
        {
            yield return StartTag.Read(xml);
            ReportStrayText(parent, ReadText());
        }
    }

    /// <summary>Moves to the next start or end tag, and returns the text on the way.</summary>
    private string ReadText()
    {
        // Nearly all text is one node, which needs no copy.
        var first = "";
        _text.Clear();
        while (xml.Read() && xml.NodeType is not (XmlNodeType.Element or XmlNodeType.EndElement))
        {
            if (xml.NodeType is XmlNodeType.Comment or XmlNodeType.ProcessingInstruction)
            {
                continue;
            }

            if (first.Length == 0)
            {
                first = xml.Value;
            }
            else
            {
                _text.Append(xml.Value);
            }
        }

        return _text.Length == 0 ? first : first + _text;
    }

    /// <summary>Moves to the last tag of the element at this depth that the reader is on or in.</summary>
    private void SkipToEnd(int depth)
    {
        while (xml.Depth > depth || (IsOnElement && !xml.IsEmptyElement))
        {
            xml.Read();
        }
    }

    private void ReportStrayText(StartTag tag, string text)
    {
        if (text.AsSpan().ContainsAnyExcept(XmlSyntax.WhiteSpace))
        {
            Report(tag, "holds text where only elements can be");
        }
    }

    private void ReportAndWriteNull(StartTag tag, string complaint)
    {
        Report(tag, complaint);
        json.WriteNullValue();
    }

    private void Report(StartTag tag, string complaint, string? detail = null)
    {
        if (_faults.Count < InputFaults.Limit)
        {
            var summary = $"The XML element <{Quotation.Of(tag.Name)}> on line {tag.Line} {complaint}.";
            _faults.Add(new(_place.Pointer, _place.Path, json.BytesCommitted + json.BytesPending, detail ?? $"It {complaint}.", summary));
        }
    }
}
