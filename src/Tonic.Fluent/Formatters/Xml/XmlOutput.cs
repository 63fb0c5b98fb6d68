using System.Buffers;
using System.Text;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Writes tags and text as UTF-8, into a buffer that its owner empties.</summary>
internal sealed class XmlOutput
{
    private static readonly byte[] EscapedAttribute = Encoding.UTF8.GetBytes($" {XmlSyntax.Escaped}=\"true\"");

    private static readonly byte[][] HintAttributes =
        [.. Enum.GetValues<ValueKind>().Select(kind => Encoding.UTF8.GetBytes($" {XmlSyntax.Hint}=\"{XmlSyntax.HintFor(kind)}\""))];

    private bool _isDeclared;

    public ArrayBufferWriter<byte> Buffer { get; } = new();

    /// <summary>Writes an element that holds only text, in which any character may be.</summary>
    public void WriteText(ElementName name, ValueKind? hint, ReadOnlySpan<byte> text)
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

        XmlEntities.WriteText(text, Buffer);
        WriteEnd(name);
    }

    /// <summary>Writes an element that holds a number, true or false, which need no escapes.</summary>
    public void WriteLiteral(ElementName name, ValueKind? hint, ReadOnlySpan<byte> literal)
    {
        WriteStart(name, hint);
        Append(literal, name.EndTag);
    }

    public void WriteEmpty(ElementName name, ValueKind? hint) => WriteStartTag(name, hint, name.NeedsEscape, "/>"u8);

    public void WriteStart(ElementName name, ValueKind? hint) => WriteStartTag(name, hint, name.NeedsEscape, ">"u8);

    public void WriteEnd(ElementName name) => Append(name.EndTag, []);

    private void WriteStartTag(ElementName name, ValueKind? hint, bool isEscaped, ReadOnlySpan<byte> closer)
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
