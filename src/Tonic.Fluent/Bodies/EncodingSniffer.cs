using System.Text;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Bodies;

/// <summary>Decides a body's encoding: by its byte-order mark, else its zero bytes, else its charset, else its XML declaration.</summary>
internal static partial class EncodingSniffer
{
    /// <summary>The most bytes that are looked at.</summary>
    public const int Reach = 256;

    private const int LongestMark = 4;

    /// <summary>Tells whether more bytes could not change the decision.</summary>
    public static bool IsEnough(ReadOnlySpan<byte> start, ResolvedCharset? charset, TextSyntax syntax)
    {
        var isInDeclaration = IsDeclared(start, charset, syntax) && !start.Contains((byte)'>');
        return start.Length >= Reach || (start.Length >= LongestMark && !isInDeclaration);
    }

    public static (Encoding Encoding, int MarkLength) Decide(
        ReadOnlySpan<byte> start, ResolvedCharset? charset, TextSyntax syntax) => start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (CharsetLookup.Utf8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (CharsetLookup.Utf32LittleEndian, 4),
            [0, 0, 0xFE, 0xFF, ..] => (CharsetLookup.Utf32BigEndian, 4),
            [0xFF, 0xFE, ..] => (CharsetLookup.Utf16LittleEndian, 2),
            [0xFE, 0xFF, ..] => (CharsetLookup.Utf16BigEndian, 2),
            [0x84, 0x31, 0x95, 0x33, ..] when charset?.Encoding.WebName is "gb18030" or "GB18030" => (charset.Encoding, 4),
            _ when IsDeclared(start, charset, syntax) => (Declared(start), 0),
            _ => (ByZeros(start, charset, syntax) ?? charset?.Encoding ?? CharsetLookup.Utf8, 0),
        };

    // JSON and XML start with an ASCII character and never hold U+0000, so there a zero settles it, whatever the charset.
    // Other text may be anything: it takes two characters that agree, and a charset that leaves the question open.
    private static Encoding? ByZeros(ReadOnlySpan<byte> start, ResolvedCharset? charset, TextSyntax syntax)
    {
        var sure = syntax != TextSyntax.Other;
        var mayBe16 = sure || charset is null || charset is { Encoding: UnicodeEncoding, LeavesByteOrderOpen: true };
        var mayBe32 = sure || charset is null || charset is { Encoding: UTF32Encoding, LeavesByteOrderOpen: true };
        return start switch
        {
            [> 0, 0, 0, 0, ..] when mayBe32 => CharsetLookup.Utf32LittleEndian,
            [0, 0, 0, > 0, ..] when mayBe32 => CharsetLookup.Utf32BigEndian,
            [> 0, 0, > 0, 0, ..] when mayBe16 => CharsetLookup.Utf16LittleEndian,
            [0, > 0, 0, > 0, ..] when mayBe16 => CharsetLookup.Utf16BigEndian,
            [> 0, 0, ..] when sure => CharsetLookup.Utf16LittleEndian,
            [0, > 0, ..] when sure => CharsetLookup.Utf16BigEndian,
            _ => null,
        };
    }

    private static bool IsDeclared(ReadOnlySpan<byte> start, ResolvedCharset? charset, TextSyntax syntax) =>
        syntax == TextSyntax.Xml && charset is null && start.StartsWith("<?xm"u8);

    // A declaration that can be read as ASCII is not in UTF-16, though XML that was first written to a string says so.
    private static Encoding Declared(ReadOnlySpan<byte> start)
    {
        var declaration = Declaration().Match(Encoding.Latin1.GetString(start));
        var declared = declaration.Success ? CharsetLookup.Named(declaration.Groups[1].Value).Encoding : CharsetLookup.Utf8;
        return declared is UnicodeEncoding or UTF32Encoding ? CharsetLookup.Utf8 : declared;
    }

    [GeneratedRegex("""^<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)["']""")]
    private static partial Regex Declaration();
}
