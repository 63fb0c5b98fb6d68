using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>The names and escapes that the writer and the reader share.</summary>
internal static partial class XmlSyntax
{
    public const string WhiteSpace = " \t\r\n";

    /// <summary>The element for an array's item.</summary>
    public const string Item = "item";

    /// <summary>The element for a member whose key is no XML name, and so goes in the attribute <see cref="Key"/>.</summary>
    public const string Entry = "entry";

    public const string Key = "key";

    /// <summary>The attribute that gives an element's kind where the type does not.</summary>
    public const string Hint = "type";

    /// <summary>The attribute that says that the element's key and text have been through <see cref="Escape"/>.</summary>
    public const string Escaped = "escaped";

    // XML 1.0 cannot hold these, even as character references.
    private static readonly SearchValues<char> Forbidden =
        SearchValues.Create([.. Enumerable.Range(0, ' ').Select(code => (char)code).Except(WhiteSpace), '\uFFFE', '\uFFFF']);

    // In UTF-8, the first byte of each of them.
    private static readonly SearchValues<byte> ForbiddenStarts =
        SearchValues.Create([.. Enumerable.Range(0, ' ').Where(code => Forbidden.Contains((char)code)).Select(code => (byte)code), 0xEF]);

    private static readonly string[] Hints = ["string", "number", "boolean", "null", "array", "object"];

    public static string HintFor(ValueKind kind) => Hints[(int)kind];

    public static ValueKind? KindFor(string hint)
    {
        var index = Array.IndexOf(Hints, hint);
        return index < 0 ? null : (ValueKind)index;
    }

    public static bool IsName(string text) => text.Length > 0 && XmlConvert.IsStartNCNameChar(text[0]) && text.All(XmlConvert.IsNCNameChar);

    public static bool IsNumber(ReadOnlySpan<char> text) => JsonNumber().IsMatch(text);

    public static bool NeedsEscape(ReadOnlySpan<char> text) => text.ContainsAny(Forbidden);

    public static bool NeedsEscape(ReadOnlySpan<byte> utf8) =>
        utf8.ContainsAny(ForbiddenStarts) && NeedsEscape(Encoding.UTF8.GetString(utf8));

    /// <summary>Writes forbidden characters as <c>_x0001_</c>, and so also an underscore that could start such an escape.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (Forbidden.Contains(text[i]) || text.AsSpan(i).StartsWith("_x"))
            {
                escaped.Append(CultureInfo.InvariantCulture, $"_x{(int)text[i]:X4}_");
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

    // Surrogates are left out: no writer needs to escape one, and half a pair is not text.
    [GeneratedRegex("_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")]
    private static partial Regex EscapedCharacter();

    [GeneratedRegex(@"^-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?\z")]
    private static partial Regex JsonNumber();
}
