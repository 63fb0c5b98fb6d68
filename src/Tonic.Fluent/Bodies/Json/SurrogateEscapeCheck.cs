namespace Tonic.Fluent.Bodies.Json;

/// <summary>
/// Finds half a surrogate pair written as an escape, such as <c>\ud800</c>. A <c>JsonElement</c> takes one in and throws only
/// when it is read or written, by which time it may have been stored. Other faults are left for the JSON parser to name.
/// </summary>
internal struct SurrogateEscapeCheck
{
    public const string Complaint = @"The JSON holds an escape from \uD800 to \uDFFF without the other half of its surrogate pair.";

    private const int PrefixLength = 2;
    private const int EscapeLength = 6;

    // How many bytes of the current escape have been seen.
    private int _seen;
    private int _code;
    private bool _needsLowSurrogate;

    public static bool AreValid(ReadOnlySpan<byte> wholeJson) => default(SurrogateEscapeCheck).Accepts(wholeJson);

    /// <summary>Checks the next piece of a text, which may be cut anywhere.</summary>
    public bool Accepts(ReadOnlySpan<byte> piece)
    {
        for (; !piece.IsEmpty; piece = piece[1..])
        {
            if (_seen == 0 && !_needsLowSurrogate)
            {
                var backslash = piece.IndexOf((byte)'\\');
                if (backslash < 0)
                {
                    break;
                }

                piece = piece[backslash..];
            }

            if (!Accepts((char)piece[0]))
            {
                return false;
            }
        }

        return true;
    }

    private bool Accepts(char next)
    {
        if (!ContinuesEscape(next))
        {
            _seen = 0;
            return !_needsLowSurrogate;
        }

        _code = _seen < PrefixLength ? 0 : (_code * 16) + HexValueOf(next);
        _seen++;
        if (_seen < EscapeLength)
        {
            return true;
        }

        var fits = char.IsLowSurrogate((char)_code) == _needsLowSurrogate;
        _seen = 0;
        _needsLowSurrogate = char.IsHighSurrogate((char)_code);
        return fits;
    }

    private readonly bool ContinuesEscape(char next) => _seen switch
    {
        0 => next == '\\',
        1 => next == 'u',
        _ => char.IsAsciiHexDigit(next),
    };

    private static int HexValueOf(char digit) => char.IsAsciiDigit(digit) ? digit - '0' : char.ToLowerInvariant(digit) - 'a' + 10;
}
