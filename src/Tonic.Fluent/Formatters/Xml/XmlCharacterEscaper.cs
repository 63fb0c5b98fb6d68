using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Spells the characters that XML forbids as <c>_x0001_</c>, and reads them back.</summary>
internal static partial class XmlCharacterEscaper
{
    // XML 1.0 cannot hold these, even as character references.
    private static readonly SearchValues<char> Forbidden =
        SearchValues.Create(
            [.. Enumerable.Range(0, ' ').Select(code => (char)code).Except(JsonInXmlVocabulary.WhiteSpace), '\uFFFE', '\uFFFF']);

    // In UTF-8, the first byte of each of them.
    private static readonly SearchValues<byte> ForbiddenStarts =
        SearchValues.Create([.. Enumerable.Range(0, ' ').Where(code => Forbidden.Contains((char)code)).Select(code => (byte)code), 0xEF]);

    public static bool NeedsEscape(ReadOnlySpan<char> text) => text.ContainsAny(Forbidden);

    public static bool NeedsEscape(ReadOnlySpan<byte> utf8) =>
        utf8.ContainsAny(ForbiddenStarts) && NeedsEscape(Encoding.UTF8.GetString(utf8));

    /// <summary>Also escapes an underscore that could start an escape, so that <see cref="Unescape"/> gives the text back.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (Forbidden.Contains(text[i]) || text.AsSpan(i).StartsWith("_x"))
            {
                escaped.Append(EscapeOf(text[i]));
            }
            else
            {
                escaped.Append(text[i]);
            }
        }

        return escaped.ToString();
    }

    public static string Unescape(string text) =>
        EscapedCharacter().Replace(text, match => ((char)Convert.ToUInt16(match.Groups[1].Value, 16)).ToString());

    /// <summary>
    /// For XML in a value's own form, which is never unescaped, so underscores stay. Its text has not been through JSON, and may hold
    /// half a surrogate pair.
    /// </summary>
    public static string EscapeOneWay(string? text) => ForbiddenOrLoneSurrogate().Replace(text ?? "", match => EscapeOf(match.Value[0]));

    private static string EscapeOf(char character) => string.Create(CultureInfo.InvariantCulture, $"_x{(int)character:X4}_");

    // Surrogates are left out: Escape writes none, and half a pair is not text.
    [GeneratedRegex("_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")]
    private static partial Regex EscapedCharacter();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex ForbiddenOrLoneSurrogate();
}
