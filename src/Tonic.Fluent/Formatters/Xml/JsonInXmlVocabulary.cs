using System.Text.RegularExpressions;
using System.Xml;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>The names and hints that the writer and the reader share.</summary>
internal static partial class JsonInXmlVocabulary
{
    public const string WhiteSpace = " \t\r\n";

    /// <summary>The element for an array's item.</summary>
    public const string Item = "item";

    /// <summary>The element for a member whose key is no XML name, and so goes in the attribute <see cref="Key"/>.</summary>
    public const string Entry = "entry";

    public const string Key = "key";

    /// <summary>The attribute that gives an element's kind where the type does not.</summary>
    public const string Hint = "type";

    /// <summary>The attribute that says that the element's key and text have been through <see cref="XmlCharacterEscaper"/>.</summary>
    public const string Escaped = "escaped";

    private static readonly string[] Hints = ["string", "number", "boolean", "null", "array", "object"];

    public static string HintFor(JsonKind kind) => Hints[(int)kind];

    public static JsonKind? KindFor(string hint)
    {
        var index = Array.IndexOf(Hints, hint);
        return index < 0 ? null : (JsonKind)index;
    }

    public static bool IsName(string text) => text.Length > 0 && XmlConvert.IsStartNCNameChar(text[0]) && text.All(XmlConvert.IsNCNameChar);

    public static bool IsNumber(ReadOnlySpan<char> text) => JsonNumber().IsMatch(text);

    [GeneratedRegex(@"^-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?\z")]
    private static partial Regex JsonNumber();
}
