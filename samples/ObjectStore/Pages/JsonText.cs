using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using ObjectStore.Storage;

namespace ObjectStore.Pages;

/// <summary>Lays a document out for reading. What it gives is plain text, which Razor escapes.</summary>
internal static class JsonText
{
    private const int PreviewLength = 160;

    // Indenting can make a deep object a hundred times its size.
    private const int LargestIndented = 64 << 10;

    public static string Preview(Document document)
    {
        // This stops at a whole character when the buffer is full.
        Span<char> start = stackalloc char[PreviewLength];
        Utf8.ToUtf16(document.Utf8, start, out var read, out var written);
        return read < document.Utf8.Length ? $"{start[..written]}…" : $"{start[..written]}";
    }

    /// <summary>Gives the document with a member on each line, in pieces, each with its class in the stylesheet.</summary>
    public static List<(string Text, string? Style)> Indent(Document document)
    {
        if (document.Utf8.Length > LargestIndented)
        {
            return [(Encoding.UTF8.GetString(document.Utf8), null)];
        }

        List<(string, string?)> pieces = [];
        var reader = new Utf8JsonReader(document.Utf8);
        for (var previous = JsonTokenType.None; reader.Read(); previous = reader.TokenType)
        {
            var gap = Gap(previous, reader.TokenType, reader.CurrentDepth);
            var text = Encoding.UTF8.GetString(reader.ValueSpan);
            pieces.Add((gap, null));
            pieces.Add(reader.TokenType switch
            {
                JsonTokenType.PropertyName => ($"\"{text}\"", "name"),
                JsonTokenType.String => ($"\"{text}\"", "string"),
                JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False or JsonTokenType.Null => (text, "literal"),
                _ => (text, null),
            });
        }

        return pieces;
    }

    private static string Gap(JsonTokenType previous, JsonTokenType next, int depth)
    {
        var opened = previous is JsonTokenType.StartObject or JsonTokenType.StartArray;
        var closing = next is JsonTokenType.EndObject or JsonTokenType.EndArray;
        return previous switch
        {
            JsonTokenType.None => "",
            JsonTokenType.PropertyName => ": ",
            _ when opened && closing => "",
            _ => (opened || closing ? "\n" : ",\n") + new string(' ', 2 * depth),
        };
    }
}
