using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Turns XML into the JSON that it stands for.</summary>
internal sealed class XmlToJson(XmlReader xml, Utf8JsonWriter json, int maxDepth)
{
    private readonly StringBuilder _text = new();

    public static (string Root, ReadOnlyMemory<byte> Json) Convert(XmlReader xml, Shape shape, int maxDepth)
    {
        // Only the serializer reads this JSON, so it needs none of the escapes that protect a web page.
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new() { MaxDepth = maxDepth, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        xml.MoveToContent();
        var root = StartTag.Read(xml);
        new XmlToJson(xml, json, maxDepth).Element(root, shape);
        json.Flush();
        return (root.Name, buffer.WrittenMemory);
    }

    /// <summary>Converts the element that the reader is on, and returns its text if that is all it holds.</summary>
    private string? Element(StartTag tag, Shape shape)
    {
        var isEmpty = xml.IsEmptyElement;
        var text = isEmpty ? "" : tag.Decode(ReadText());
        var hasChildren = !isEmpty && xml.NodeType == XmlNodeType.Element;
        var kind = tag.Hint ?? (hasChildren ? shape.KindOfParent(xml.LocalName == XmlSyntax.Item) : shape.KindOfText(text));
        if (kind is ValueKind.Array or ValueKind.Object)
        {
            RefuseText(tag, text);
            Parent(tag, kind, shape, hasChildren);
            return null;
        }

        var trimmed = text.AsSpan().Trim(XmlSyntax.WhiteSpace);
        switch (kind)
        {
            case var _ when hasChildren:
                throw tag.Fault($"is marked as {XmlSyntax.HintFor(kind)}, but holds elements");
            case ValueKind.String:
                json.WriteStringValue(shape.Trims && tag.Hint is null ? trimmed : text);
                break;
            case ValueKind.Number when XmlSyntax.IsNumber(trimmed):
                json.WriteRawValue(trimmed, skipInputValidation: true);
                break;
            case ValueKind.Boolean when bool.TryParse(trimmed, out var truth) || trimmed is "0" or "1":
                json.WriteBooleanValue(truth || trimmed is "1");
                break;
            case ValueKind.Null when trimmed.IsEmpty:
                json.WriteNullValue();
                break;
            case ValueKind.Null:
                throw tag.Fault("is marked as null, but holds text");
            default:
                throw tag.Fault(kind == ValueKind.Number ? "must hold a number" : "must hold true or false");
        }

        return text;
    }

    private void Parent(StartTag tag, ValueKind kind, Shape shape, bool hasChildren)
    {
        if (json.CurrentDepth >= maxDepth)
        {
            throw XmlInput.TooDeep(xml, maxDepth);
        }

        var children = hasChildren ? Children(tag) : [];
        if (kind == ValueKind.Object)
        {
            Members(tag, shape, children);
            return;
        }

        json.WriteStartArray();
        foreach (var child in children)
        {
            Element(child, shape.Child(key: null));
        }

        json.WriteEndArray();
    }

    private void Members(StartTag tag, Shape shape, IEnumerable<StartTag> children)
    {
        var seen = new HashSet<string>(shape.Members?.Comparer);
        json.WriteStartObject();
        foreach (var child in children)
        {
            // Repeating an element is how much XML writes a list; the serializer would keep only the last.
            if (!seen.Add(child.Key))
            {
                throw child.Fault($"is repeated. Send a list as one element that holds an <{XmlSyntax.Item}> for each value");
            }

            json.WritePropertyName(child.Key);
            shape = shape.After(child.Key, Element(child, shape.Child(child.Key)));
        }

        json.WriteEndObject();

        // A reference to an earlier object has no members of its own.
        if (shape.Required.FirstOrDefault(member => !seen.Contains(member)) is { } missing && !seen.Contains("$ref"))
        {
            throw tag.Fault($"lacks {(XmlSyntax.IsName(missing) ? $"<{missing}>" : $"<{XmlSyntax.Entry} {XmlSyntax.Key}=\"{missing}\">")}");
        }
    }

    private IEnumerable<StartTag> Children(StartTag parent)
    {
        while (xml.NodeType == XmlNodeType.Element)
        {
            yield return StartTag.Read(xml);
            RefuseText(parent, ReadText());
        }
    }

    /// <summary>Moves to the next start or end tag, and returns the text on the way.</summary>
    private string ReadText()
    {
        _text.Clear();
        while (xml.Read() && xml.NodeType is not (XmlNodeType.Element or XmlNodeType.EndElement))
        {
            if (xml.NodeType is not (XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
            {
                _text.Append(xml.Value);
            }
        }

        return _text.ToString();
    }

    private static void RefuseText(StartTag tag, string text)
    {
        if (text.AsSpan().ContainsAnyExcept(XmlSyntax.WhiteSpace))
        {
            throw tag.Fault("holds text where only elements can be");
        }
    }
}
