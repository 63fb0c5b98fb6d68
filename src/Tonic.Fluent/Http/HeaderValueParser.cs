using System.Buffers;

namespace Tonic.Fluent.Http;

/// <summary>The pieces that RFC 9110 builds header values from.</summary>
internal static class HeaderValueParser
{
    private static readonly SearchValues<char> TokenChars =
        SearchValues.Create("!#$%&'*+-.^_`|~0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    public static bool IsToken(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExcept(TokenChars);

    public static bool Is(this ReadOnlySpan<char> text, ReadOnlySpan<char> other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>Takes the text up to the next separator outside a quoted value, trimmed.</summary>
    public static ReadOnlySpan<char> Take(scoped ref ReadOnlySpan<char> rest, char separator)
    {
        var end = 0;
        while (true)
        {
            var next = rest[end..].IndexOfAny(separator, '"');
            end = next < 0 ? rest.Length : end + next;
            if (next < 0 || rest[end] == separator)
            {
                break;
            }

            end += rest[..end].TrimEnd() is [.., '='] ? QuotedLength(rest[end..]) : 1;
        }

        var taken = rest[..end].Trim();
        rest = rest[Math.Min(end + 1, rest.Length)..];
        return taken;
    }

    /// <summary>Finds a parameter in <c>a=1; b="2"</c>. Its value loses its quotes.</summary>
    public static bool TryGetParameter(ReadOnlySpan<char> parameters, ReadOnlySpan<char> name, out ReadOnlySpan<char> value)
    {
        while (!parameters.IsEmpty)
        {
            var parameter = Take(ref parameters, ';');
            var equals = parameter.IndexOf('=');
            if (equals > 0 && parameter[..equals].TrimEnd().Is(name))
            {
                value = parameter[(equals + 1)..].TrimStart();
                value = value is ['"', .. var inner, '"'] ? inner : value;
                return true;
            }
        }

        value = default;
        return false;
    }

    /// <summary>A quote that is never closed counts as an ordinary character, so that it spoils only its own entry.</summary>
    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        for (var i = 1; i < text.Length; i += text[i] == '\\' ? 2 : 1)
        {
            if (text[i] == '"')
            {
                return i + 1;
            }
        }

        return 1;
    }
}
