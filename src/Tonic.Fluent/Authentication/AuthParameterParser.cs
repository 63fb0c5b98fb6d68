using System.Buffers;
using System.Text;

namespace Tonic.Fluent.Authentication;

/// <summary>Reads the <c>name=value</c> list of an Authorization header (RFC 9110 §11.2), in linear time.</summary>
internal static class AuthParameterParser
{
    private const string Blanks = " \t";
    private const string Separators = Blanks + ",";

    private static readonly SearchValues<char> TokenCharacters =
        SearchValues.Create("!#$%&'*+-.^_`|~0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// <summary>Null if the list is malformed or has a name twice.</summary>
    public static Dictionary<string, string>? Parse(ReadOnlySpan<char> text)
    {
        var parameters = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var rest = text.TrimStart(Separators);
        while (!rest.IsEmpty)
        {
            var name = ReadToken(ref rest);
            if (name is null || !rest.StartsWith('='))
            {
                return null;
            }

            rest = rest[1..].TrimStart(Blanks);
            var value = rest.StartsWith('"') ? ReadQuotedString(ref rest) : ReadToken(ref rest);
            var endsHere = rest.IsEmpty || rest.StartsWith(',');
            if (value is null || !endsHere)
            {
                return null;
            }

            if (!parameters.TryAdd(name, value))
            {
                return null;
            }

            rest = rest.TrimStart(Separators);
        }

        return parameters;
    }

    private static string? ReadToken(ref ReadOnlySpan<char> rest)
    {
        var end = rest.IndexOfAnyExcept(TokenCharacters);
        var token = end < 0 ? rest : rest[..end];
        rest = rest[token.Length..].TrimStart(Blanks);
        return token.IsEmpty ? null : token.ToString();
    }

    private static string? ReadQuotedString(ref ReadOnlySpan<char> rest)
    {
        var value = new StringBuilder();
        for (var i = 1; i < rest.Length; i++)
        {
            if (rest[i] == '"')
            {
                rest = rest[(i + 1)..].TrimStart(Blanks);
                return value.ToString();
            }

            var escapesNext = rest[i] == '\\' && i + 1 < rest.Length;
            if (escapesNext)
            {
                i++;
            }

            value.Append(rest[i]);
        }

        return null;
    }
}
