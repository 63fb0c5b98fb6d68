using System.Buffers;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Writes UTF-8 text with references in place of the characters that a parser would take for markup or would change.</summary>
internal static class XmlEntityEncoder
{
    // A parser turns a bare CR into LF, and any line break or tab in an attribute into a space.
    private static readonly SearchValues<byte> SpecialInText = SearchValues.Create("<>&\r"u8);
    private static readonly SearchValues<byte> SpecialInAttribute = SearchValues.Create("<>&\r\n\t\""u8);

    public static void WriteText(ReadOnlySpan<byte> text, ArrayBufferWriter<byte> output) => Write(text, SpecialInText, output);

    public static void WriteAttributeValue(ReadOnlySpan<byte> text, ArrayBufferWriter<byte> output) =>
        Write(text, SpecialInAttribute, output);

    private static void Write(ReadOnlySpan<byte> text, SearchValues<byte> special, ArrayBufferWriter<byte> output)
    {
        for (var next = text.IndexOfAny(special); next >= 0; next = text.IndexOfAny(special))
        {
            output.Write(text[..next]);
            output.Write(ReferenceTo((char)text[next]));
            text = text[(next + 1)..];
        }

        output.Write(text);
    }

    private static ReadOnlySpan<byte> ReferenceTo(char special) => special switch
    {
        '<' => "&lt;"u8,
        '>' => "&gt;"u8,
        '&' => "&amp;"u8,
        '"' => "&quot;"u8,
        '\r' => "&#13;"u8,
        '\n' => "&#10;"u8,
        _ => "&#9;"u8,
    };
}
