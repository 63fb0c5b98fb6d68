using System.Buffers;
using System.Text;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Writes tags and text as UTF-8, into a buffer that its owner empties.</summary>
internal sealed class Utf8XmlWriter
{
    private static readonly byte[] EscapedAttribute = Encoding.UTF8.GetBytes($" {JsonInXmlVocabulary.Escaped}=\"true\"");

    private static readonly byte[][] HintAttributes =
        [.. Enum.GetValues<JsonKind>().Select(kind =>
            Encoding.UTF8.GetBytes($" {JsonInXmlVocabulary.Hint}=\"{JsonInXmlVocabulary.HintFor(kind)}\""))];

    private bool _isDeclared;

    public ArrayBufferWriter<byte> Buffer { get; } = new();

    /// <summary>Writes an element that holds only text, in which any character may be.</summary>
    public void WriteText(EncodedElementTags name, JsonKind? hint, ReadOnlySpan<byte> text)
    {
        var isEscaped = name.NeedsEscape || XmlCharacterEscaper.NeedsEscape(text);
        if (text.IsEmpty)
        {
            WriteEmpty(name, hint);
            return;
        }

        WriteStartTag(name, hint, isEscaped, ">"u8);
        if (isEscaped)
        {
            var escaped = XmlCharacterEscaper.Escape(Encoding.UTF8.GetString(text));
            text = Encoding.UTF8.GetBytes(escaped);
        }

        XmlEntityEncoder.WriteText(text, Buffer);
        WriteEnd(name);
    }

    /// <summary>Writes an element that holds a number, true or false, which need no escapes.</summary>
    public void WriteLiteral(EncodedElementTags name, JsonKind? hint, ReadOnlySpan<byte> literal)
    {
        WriteStart(name, hint);
        Append(literal, name.EndTag);
    }

    public void WriteEmpty(EncodedElementTags name, JsonKind? hint) => WriteStartTag(name, hint, name.NeedsEscape, "/>"u8);

    public void WriteStart(EncodedElementTags name, JsonKind? hint) => WriteStartTag(name, hint, name.NeedsEscape, ">"u8);

    public void WriteEnd(EncodedElementTags name) => Append(name.EndTag, []);

    private void WriteStartTag(EncodedElementTags name, JsonKind? hint, bool isEscaped, ReadOnlySpan<byte> closer)
    {
        if (!_isDeclared)
        {
            Append("""<?xml version="1.0" encoding="utf-8"?>"""u8, []);
            _isDeclared = true;
        }

        Append(isEscaped ? name.EscapedOpening : name.Opening, hint is null ? [] : HintAttributes[(int)hint]);
        Append(isEscaped ? EscapedAttribute : [], closer);
    }

    private void Append(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        var length = first.Length + second.Length;
        var room = Buffer.GetSpan(length);
        first.CopyTo(room);
        second.CopyTo(room[first.Length..]);
        Buffer.Advance(length);
    }
}
