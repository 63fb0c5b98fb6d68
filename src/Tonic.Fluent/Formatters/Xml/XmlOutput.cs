using System.Buffers;
using System.Text;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Writes tags and text as UTF-8, into a buffer that its owner empties.</summary>
internal sealed class XmlOutput
{
    // A parser turns a bare CR into LF, and any line break or tab in an attribute into a space.
    private static readonly SearchValues<char> SpecialInText = SearchValues.Create("<>&\r");
    private static readonly SearchValues<char> SpecialInAttribute = SearchValues.Create("<>&\r\n\t\"");

    private bool _declared;

    public ArrayBufferWriter<byte> Buffer { get; } = new();

    /// <summary>Writes an element that holds only text.</summary>
    public void Leaf(string key, ValueKind? hint, string text)
    {
        var escaped = Tag(key, hint, text);
        if (text.Length == 0)
        {
            Raw("/>");
            return;
        }

        Raw(">");
        Text(escaped ? XmlSyntax.Escape(text) : text, SpecialInText);
        End(key);
    }

    public void Start(string key, ValueKind? hint)
    {
        Tag(key, hint, text: "");
        Raw(">");
    }

    public void End(string key)
    {
        Raw("</");
        Raw(XmlSyntax.IsName(key) ? key : XmlSyntax.Entry);
        Raw(">");
    }

    private bool Tag(string key, ValueKind? hint, string text)
    {
        Raw(_declared ? "<" : """<?xml version="1.0" encoding="utf-8"?><""");
        _declared = true;

        var escaped = XmlSyntax.NeedsEscape(key) || XmlSyntax.NeedsEscape(text);
        if (XmlSyntax.IsName(key))
        {
            Raw(key);
        }
        else
        {
            Raw(XmlSyntax.Entry);
            Attribute(XmlSyntax.Key, escaped ? XmlSyntax.Escape(key) : key);
        }

        if (hint is { } kind)
        {
            Attribute(XmlSyntax.Hint, XmlSyntax.HintFor(kind));
        }

        if (escaped)
        {
            Attribute(XmlSyntax.Escaped, "true");
        }

        return escaped;
    }

    private void Attribute(string name, string value)
    {
        Raw($" {name}=\"");
        Text(value, SpecialInAttribute);
        Raw("\"");
    }

    private void Text(ReadOnlySpan<char> text, SearchValues<char> special)
    {
        for (int next; (next = text.IndexOfAny(special)) >= 0; text = text[(next + 1)..])
        {
            Raw(text[..next]);
            Raw(text[next] switch { '<' => "&lt;", '>' => "&gt;", '&' => "&amp;", '"' => "&quot;", var other => $"&#{(int)other};" });
        }

        Raw(text);
    }

    private void Raw(ReadOnlySpan<char> text) => Encoding.UTF8.GetBytes(text, Buffer);
}
