using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Turns XML into the JSON that it stands for. An element that stands for none is noted as a fault, and becomes null.</summary>
internal sealed class XmlToJsonTranscoder(XmlReader xml, Utf8JsonWriter json, int maxDepth)
{
    private readonly StringBuilder _text = new();
    private readonly JsonPathBuilder _place = new();
    private readonly List<JsonFault> _faults = [];

    private bool IsOnElement => xml.NodeType == XmlNodeType.Element;

    public static (string Root, IReadOnlyList<JsonFault> Faults) Convert(
        XmlReader xml, XmlElementContract xmlContract, int maxDepth, ContentBuffer output)
    {
        // Only the serializer reads this JSON, so it needs none of the escapes that protect a web page.
        using var json = new Utf8JsonWriter(output, new() { MaxDepth = maxDepth, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        xml.MoveToContent();
        var root = ParsedStartTag.Read(xml);
        var conversion = new XmlToJsonTranscoder(xml, json, maxDepth);
        conversion.ConvertElement(root, xmlContract);
        json.Flush();
        return (root.Name, conversion._faults);
    }

    /// <summary>Converts the element that the reader is on, and returns its text if that is all it holds.</summary>
    private string? ConvertElement(ParsedStartTag tag, XmlElementContract xmlContract)
    {
        if (tag.UnreadAttribute is { } attribute)
        {
            Report(tag, $"has the attribute \"{TextExcerpt.Of(attribute)}\", which is not read. Send it as an element");
        }

        var depth = xml.Depth;
        var isEmpty = xml.IsEmptyElement;
        var text = isEmpty ? "" : tag.Decode(ReadText());
        var hasChildren = !isEmpty && IsOnElement;
        var kind = tag.Hint
            ?? (hasChildren ? xmlContract.KindOfParent(xml.LocalName == JsonInXmlVocabulary.Item) : xmlContract.KindOfText(text));
        if (kind is JsonKind.Array or JsonKind.Object)
        {
            ReportStrayText(tag, text);
            ConvertParent(tag, kind, xmlContract, hasChildren);
            return null;
        }

        if (hasChildren)
        {
            ReportAndWriteNull(tag, $"is marked as {JsonInXmlVocabulary.HintFor(kind)}, but holds elements");
            SkipToEnd(depth);
            return null;
        }

        ConvertLeaf(tag, kind, xmlContract, text);
        return text;
    }

    private void ConvertLeaf(ParsedStartTag tag, JsonKind kind, XmlElementContract xmlContract, string text)
    {
        var trimmed = text.AsSpan().Trim(JsonInXmlVocabulary.WhiteSpace);
        switch (kind)
        {
            case JsonKind.String:
                WriteString(xmlContract.Trims && tag.Hint is null ? trimmed : text);
                break;
            case JsonKind.Number when JsonInXmlVocabulary.IsNumber(trimmed):
                json.WriteRawValue(trimmed, skipInputValidation: true);
                break;
            case JsonKind.Number:
                ReportAndWriteNull(tag, "must hold a number");
                break;
            case JsonKind.Boolean when bool.TryParse(trimmed, out var truth):
                json.WriteBooleanValue(truth);
                break;
            case JsonKind.Boolean when trimmed is "0" or "1":
                json.WriteBooleanValue(trimmed is "1");
                break;
            case JsonKind.Boolean:
                ReportAndWriteNull(tag, "must hold true or false");
                break;
            case JsonKind.Null when trimmed.IsEmpty:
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

    private void ConvertParent(ParsedStartTag tag, JsonKind kind, XmlElementContract xmlContract, bool hasChildren)
    {
        if (json.CurrentDepth >= maxDepth)
        {
            throw XmlRequestReader.TooDeep(xml, maxDepth);
        }

        var children = hasChildren ? Children(tag) : [];
        if (kind == JsonKind.Object)
        {
            ConvertMembers(tag, xmlContract, children);
        }
        else
        {
            ConvertItems(xmlContract.Child(key: null), children);
        }
    }

    private void ConvertItems(XmlElementContract xmlContract, IEnumerable<ParsedStartTag> children)
    {
        var index = 0;
        json.WriteStartArray();
        foreach (var child in children)
        {
            _place.Enter(index++);
            ConvertElement(child, xmlContract);
            _place.Leave();
        }

        json.WriteEndArray();
    }

    private void ConvertMembers(ParsedStartTag tag, XmlElementContract xmlContract, IEnumerable<ParsedStartTag> children)
    {
        var seen = new HashSet<string>(xmlContract.Members?.Comparer);
        json.WriteStartObject();
        foreach (var child in children)
        {
            _place.Enter(child.Key);
            if (seen.Add(child.Key))
            {
                json.WritePropertyName(child.Key);
                var text = ConvertElement(child, xmlContract.Child(child.Key));
                if (child.Key == xmlContract.Discriminator && text is not null)
                {
                    xmlContract = xmlContract.Subtype(text);
                }
            }
            else
            {
                // Repeating an element is a common way to write a list in XML, but the serializer would keep only the last.
                Report(child, $"is repeated. Send a list as one element that holds an <{JsonInXmlVocabulary.Item}> for each value");
                SkipToEnd(xml.Depth);
            }

            _place.Leave();
        }

        // A reference to an earlier object has no members of its own.
        if (!seen.Contains("$ref"))
        {
            ReportMissing(tag, xmlContract, seen);
        }

        json.WriteEndObject();
    }

    private void ReportMissing(ParsedStartTag tag, XmlElementContract xmlContract, HashSet<string> seen)
    {
        foreach (var member in xmlContract.Required)
        {
            if (!seen.Contains(member))
            {
                var element = JsonInXmlVocabulary.IsName(member)
                    ? $"<{member}>"
                    : $"<{JsonInXmlVocabulary.Entry} {JsonInXmlVocabulary.Key}=\"{member}\">";
                _place.Enter(member);
                Report(tag, $"lacks {element}", JsonFault.Required);
                _place.Leave();
            }
        }
    }

    private IEnumerable<ParsedStartTag> Children(ParsedStartTag parent)
    {
        while (IsOnElement)
        {
            yield return ParsedStartTag.Read(xml);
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

    private void ReportStrayText(ParsedStartTag tag, string text)
    {
        if (text.AsSpan().ContainsAnyExcept(JsonInXmlVocabulary.WhiteSpace))
        {
            Report(tag, "holds text where only elements can be");
        }
    }

    private void ReportAndWriteNull(ParsedStartTag tag, string complaint)
    {
        Report(tag, complaint);
        json.WriteNullValue();
    }

    private void Report(ParsedStartTag tag, string complaint, string? detail = null)
    {
        if (_faults.Count < InputFaultCollection.Limit)
        {
            var summary = $"The XML element <{TextExcerpt.Of(tag.Name)}> on line {tag.Line} {complaint}.";
            _faults.Add(new(_place.Pointer, _place.Path, json.BytesCommitted + json.BytesPending, detail ?? $"It {complaint}.", summary));
        }
    }
}
