using System.Buffers;
using System.Text.Json;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Words why a text stops being JSON, from the bytes that stand there.</summary>
internal static class JsonSyntaxMessages
{
    private const string EndsEarly = "It ends before the value is complete.";

    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789+-.eE"u8);
    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789abcdefABCDEF"u8);

    private static ReadOnlySpan<byte> WhiteSpace => " \t\r\n"u8;

    /// <param name="rest">What follows the last good token.</param>
    /// <param name="tracker">What that token has left open.</param>
    /// <param name="options">Whether comments are allowed.</param>
    public static string CauseOf(ReadOnlySpan<byte> rest, JsonPositionTracker tracker, JsonSerializerOptions options)
    {
        rest = SkipIgnored(rest, options);
        var hasComma = tracker.IsAfterValue && !tracker.IsAtRoot && rest is [(byte)',', ..];
        if (hasComma)
        {
            rest = SkipIgnored(rest[1..], options);
        }

        return rest switch
        {
            [] => tracker.IsAtRoot ? "It holds no value." : EndsEarly,
            [(byte)'/', (byte)'/' or (byte)'*', ..] when options.ReadCommentHandling == JsonCommentHandling.Skip => EndsEarly,
            [(byte)'/', (byte)'/' or (byte)'*', ..] or [(byte)'#', ..] => "A comment is not allowed. Remove it.",
            _ when tracker.IsAfterValue && tracker.IsAtRoot => "More follows the value. Send one value, such as an array of them.",
            [(byte)'}' or (byte)']', ..] when hasComma => "A trailing comma is not allowed. Remove it.",
            _ when tracker.IsAfterValue && !hasComma => $"A comma or {(tracker.IsInObject ? '}' : ']')} must come here.",
            [(byte)'\'', ..] or [0xE2, 0x80, >= 0x98 and <= 0x9E, ..] => "Names and strings must be in straight double quotes (\").",
            [(byte)'"', ..] => CauseInString(rest[1..]),
            _ when tracker.ExpectsName => "A member's name must come here, in double quotes.",
            [(byte)',' or (byte)'}' or (byte)']', ..] => "A value is missing.",
            [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.', ..] => CauseInNumber(rest),
            _ => "A value must come here: a string in double quotes, a number, an object, an array, true, false or null.",
        };
    }

    private static string CauseInNumber(ReadOnlySpan<byte> rest) => rest.ContainsAnyExcept(NumberBytes)
        ? "A number must be written like 12, -0.5 or 1e6, with no leading zero, plus sign or unit."
        : EndsEarly;

    private static string CauseInString(ReadOnlySpan<byte> text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            switch (text[i])
            {
                case (byte)'"':
                    return text[(i + 1)..].ContainsAnyExcept(WhiteSpace) ? "A colon must follow a member's name." : EndsEarly;
                case < (byte)' ':
                    return @"A string is not closed, or holds a line break or control character. Write those as \n, \t or \u0001.";
                case (byte)'\\' when !IsEscape(text[(i + 1)..]):
                    return @"A string holds a backslash that starts no escape. Write it as \\.";
                case (byte)'\\':
                    i++;
                    break;
            }
        }

        return EndsEarly;
    }

    private static bool IsEscape(ReadOnlySpan<byte> afterBackslash) => afterBackslash switch
    {
        [] => true,
        [(byte)'u', .. var digits] => !digits[..Math.Min(digits.Length, 4)].ContainsAnyExcept(HexDigits),
        [var letter, ..] => "\"\\/bfnrt"u8.Contains(letter),
    };

    private static ReadOnlySpan<byte> SkipIgnored(ReadOnlySpan<byte> rest, JsonSerializerOptions options)
    {
        rest = rest.TrimStart(WhiteSpace);
        while (options.ReadCommentHandling == JsonCommentHandling.Skip && rest is [(byte)'/', (byte)'/' or (byte)'*', ..])
        {
            var closer = rest[1] == '/' ? "\n"u8 : "*/"u8;
            var length = rest[2..].IndexOf(closer);
            if (length < 0)
            {
                break;
            }

            rest = rest[(2 + length + closer.Length)..].TrimStart(WhiteSpace);
        }

        return rest;
    }
}
