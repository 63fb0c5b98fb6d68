using System.Globalization;
using System.Text.RegularExpressions;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>A cursor over a URI that reads names, templates, quantifiers, character classes and escapes.</summary>
internal sealed partial class UriScanner(string text)
{
    public int Position { get; private set; }

    public ReadOnlySpan<char> Rest => text.AsSpan(Position);

    public char Previous => Position == 0 ? '/' : text[Position - 1];

    public static bool StartsName(ReadOnlySpan<char> text) => text is [var first, ..] && (char.IsLetter(first) || first == '_');

    public char Next() => text[Position++];

    public bool Take(string expected)
    {
        var found = Rest.StartsWith(expected);
        Position += found ? expected.Length : 0;
        return found;
    }

    /// <summary>Takes what a regex that starts with <c>\G</c> matches here.</summary>
    public Match? Take(Regex token)
    {
        var match = token.Match(text, Position);
        Position += match.Length;
        return match.Success ? match : null;
    }

    public string ReadName()
    {
        var start = Position;
        while (Rest is [var next, ..] && (char.IsLetterOrDigit(next) || next == '_'))
        {
            Position++;
        }

        return text[start..Position];
    }

    public (int Min, int? Max)? ReadQuantifier()
    {
        if (Rest is ['*' or '+' or '?', ..])
        {
            return Next() switch { '*' => (0, null), '+' => (1, null), _ => (0, 1) };
        }

        if (Rest is not ['{', >= '0' and <= '9', ..] || Take(Counts()) is not { } counts)
        {
            return null;
        }

        var min = ParseCount(counts.Groups[1].Value);
        int? max = counts.Groups[2] switch
        {
            { Success: false } => min,
            { Length: 0 } => null,
            var given => ParseCount(given.Value),
        };
        if (max < min)
        {
            throw new UriSyntaxException($"\"{counts.Value}\" counts backwards. Put the smaller number first.");
        }

        return (min, max);
    }

    /// <summary>Reads from <c>{</c> to its <c>}</c>, which is the first one outside a constraint's arguments.</summary>
    public string ReadTemplate()
    {
        var start = Position;
        for (var depth = 0; Position < text.Length;)
        {
            switch (Next())
            {
                case '\\' when depth > 0 && Position < text.Length:
                    Position++;
                    break;
                case '[' when depth > 0:
                    SkipClass();
                    break;
                case '(':
                    depth++;
                    break;
                case ')':
                    depth--;
                    break;
                case '}' when depth <= 0:
                    return text[start..Position];
            }
        }

        throw new UriSyntaxException(
            $"\"{text[start..]}\" is never closed. Add the missing bracket, or write \\{{ for a brace that is text.");
    }

    public CharSet ReadClass()
    {
        var start = Position++;
        SkipClass();
        return SetOf(text[start..Position]);
    }

    /// <summary>Reads any escape but a backreference.</summary>
    public UriNode ReadEscape(bool ignoreCase)
    {
        var source = Take(EscapeToken())?.Value ?? throw new UriSyntaxException("it ends in a backslash. Remove it, or write \\\\.");
        return source[1] switch
        {
            'd' or 'w' or 's' => new CharSet(source, HasSlash: false),
            'D' or 'W' or 'S' or 'p' or 'P' => SetOf(source),
            'b' or 'B' or 'A' or 'z' or 'Z' or 'G' => new ZeroWidth(source),
            _ => TextOf(WithSyntaxCheck(source, Regex.Unescape), ignoreCase),
        };
    }

    private static UriNode TextOf(string value, bool ignoreCase) => value == "/" ? new Slash() : new Text(value, ignoreCase);

    private static CharSet SetOf(string source) => new(source, WithSyntaxCheck(source, set => Regex.IsMatch("/", set)));

    private static T WithSyntaxCheck<T>(string source, Func<string, T> use)
    {
        try
        {
            return use(source);
        }
        catch (RegexParseException error)
        {
            throw UriSyntaxException.From(error);
        }
    }

    private static int ParseCount(string digits) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out var count) && count <= 10_000
            ? count
            : throw new UriSyntaxException($"no path repeats anything {digits} times. Use + or a count up to 10000.");

    private void SkipClass()
    {
        Take("^");
        Take("]");
        for (var depth = 1; depth > 0;)
        {
            if (Rest.IsEmpty)
            {
                throw new UriSyntaxException("a \"[\" is never closed. Add \"]\", or write \\[ for a bracket that is text.");
            }

            if (Take("-["))
            {
                depth++;
                continue;
            }

            var next = Next();
            if (next == ']')
            {
                depth--;
            }
            else if (next == '\\' && !Rest.IsEmpty)
            {
                Position++;
            }
        }
    }

    [GeneratedRegex(@"\G\{([0-9]+)(?:,([0-9]*))?\}")]
    private static partial Regex Counts();

    [GeneratedRegex(@"\G\\(?:[pP]\{[^}]*\}|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|c.|0[0-7]{0,2}|.)", RegexOptions.Singleline)]
    private static partial Regex EscapeToken();
}
