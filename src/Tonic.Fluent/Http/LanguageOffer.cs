using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Http;

/// <summary>A language that a route answers in.</summary>
internal sealed class LanguageOffer : NegotiationOffer
{
    private LanguageOffer(string tag)
        : base(tag)
    {
    }

    public static LanguageOffer? Parse(string? written) => IsTag(written) ? new(written!.Replace('_', '-')) : null;

    /// <summary>Subtags of one to eight letters or digits, the first of letters only, between hyphens or underscores.</summary>
    public static bool IsTag(ReadOnlySpan<char> text)
    {
        var length = 0;
        var isFirst = true;
        foreach (var character in text)
        {
            if (character is '-' or '_' && length > 0)
            {
                length = 0;
                isFirst = false;
                continue;
            }

            length++;
            var isAllowed = isFirst ? char.IsAsciiLetter(character) : char.IsAsciiLetterOrDigit(character);
            if (length > 8 || !isAllowed)
            {
                return false;
            }
        }

        return length > 0;
    }

    /// <summary>The score of a route with no list.</summary>
    public static long RateNoList(StringValues acceptLanguage)
    {
        var asked = false;
        for (var entries = new AcceptHeaderReader(acceptLanguage); entries.MoveNext();)
        {
            if (entries.Range is "*")
            {
                return AcceptScore.Of(entries.Weight, AcceptScore.NoList, 0);
            }

            asked |= IsTag(entries.Range);
        }

        return AcceptScore.Of(asked ? 0 : AcceptHeaderReader.FullWeight, AcceptScore.NoList, 0);
    }

    /// <summary>Whether a range names this language or a wider one, as <c>de</c> does for <c>de-DE</c>.</summary>
    public bool IsWithin(ReadOnlySpan<char> range) => StartsWith(Text, range);

    public override long Rate(StringValues header)
    {
        var asked = false;
        var closest = 0;
        var named = AcceptScore.Refused;
        var narrower = AcceptScore.Refused;
        long? wildcard = null;
        for (var entries = new AcceptHeaderReader(header); entries.MoveNext();)
        {
            var range = entries.Range;
            if (range is "*")
            {
                wildcard ??= Rate(entries, AcceptScore.Wildcard);
            }
            else if (!IsTag(range))
            {
                continue;
            }
            else if (IsWithin(range) && range.Length > closest)
            {
                closest = range.Length;
                named = Rate(entries, Specificity(range), exact: range.Length == Text.Length);
            }
            else if (StartsWith(range, Text))
            {
                narrower = Math.Max(narrower, Rate(entries, Specificity(Text)));
            }

            asked = true;
        }

        if (!asked)
        {
            return AcceptScore.Unasked;
        }

        // A range that names this language sets its weight. Failing that a narrower one does, and failing that the wildcard.
        if (closest > 0)
        {
            return named;
        }

        if (narrower != AcceptScore.Refused)
        {
            return narrower;
        }

        return wildcard ?? AcceptScore.Refused;
    }

    private static long Rate(in AcceptHeaderReader entry, int specificity, bool exact = false) =>
        entry.Weight == 0 ? AcceptScore.Refused : AcceptScore.Of(entry.Weight, specificity, entry.Order, exact);

    private static int Specificity(ReadOnlySpan<char> tag) => AcceptScore.Named + tag.Count('-') + tag.Count('_');

    private static bool StartsWith(ReadOnlySpan<char> tag, ReadOnlySpan<char> subtags)
    {
        if (subtags.Length > tag.Length || (subtags.Length < tag.Length && tag[subtags.Length] is not ('-' or '_')))
        {
            return false;
        }

        for (var i = 0; i < subtags.Length; i++)
        {
            if (Fold(tag[i]) != Fold(subtags[i]))
            {
                return false;
            }
        }

        return true;
    }

    private static char Fold(char character) => character == '_' ? '-' : char.ToLowerInvariant(character);
}
