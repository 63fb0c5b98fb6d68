namespace Tonic.Fluent.Binding.Text;

/// <summary>Rewrites a number that has group separators or a decimal comma in the plain form, such as <c>-1234.5</c>.</summary>
internal static class NumberTextNormalizer
{
    // A space, a no-break space, a narrow one, a thin one, and the two apostrophes of Swiss numbers.
    private const string OtherSeparators = " \u00A0\u202F\u2009'\u2019";

    /// <summary>Null if the text is no number with this decimal mark, which is a point or a comma.</summary>
    public static string? ToPlain(string text, char decimalMark)
    {
        var rest = text.AsSpan().Trim();
        var sign = "";
        if (rest is ['+' or '-' or '\u2212', ..])
        {
            sign = rest[0] == '+' ? "+" : "-";
            rest = rest[1..];
        }

        // The exponent, or a sign that follows the digits, is for the number's own type to judge.
        var suffixAt = rest.IndexOfAny('e', 'E', '-');
        var suffix = suffixAt < 0 ? [] : rest[suffixAt..];
        rest = rest[..^suffix.Length];

        var markAt = rest.IndexOf(decimalMark);
        var whole = markAt < 0 ? rest : rest[..markAt];
        var fraction = markAt < 0 ? [] : rest[(markAt + 1)..];
        var digits = WithoutSeparators(whole);
        if (digits is null || !IsDigits(fraction) || digits.Length + fraction.Length == 0)
        {
            return null;
        }

        return markAt < 0 ? $"{sign}{digits}{suffix}" : $"{sign}{digits}.{fraction}{suffix}";
    }

    private static string? WithoutSeparators(ReadOnlySpan<char> whole)
    {
        var firstLength = whole.IndexOfAnyExceptInRange('0', '9');
        if (firstLength < 0)
        {
            return whole.ToString();
        }

        var separator = whole[firstLength];
        var isSeparator = separator is ',' or '.' || OtherSeparators.Contains(separator);
        if (!isSeparator || firstLength == 0 || whole[0] == '0')
        {
            return null;
        }

        // Indian numbers have groups of two before the last three digits: 12,34,567.
        var isGrouped = IsGrouped(whole, separator, groupLength: 3) || (separator == ',' && IsGrouped(whole, separator, groupLength: 2));
        return isGrouped ? whole.ToString().Replace(separator.ToString(), "", StringComparison.Ordinal) : null;
    }

    private static bool IsGrouped(ReadOnlySpan<char> whole, char separator, int groupLength)
    {
        foreach (var range in whole.Split(separator))
        {
            var group = whole[range];
            var fullLength = range.End.Value == whole.Length ? 3 : groupLength;
            var fits = range.Start.Value == 0 ? group.Length <= fullLength : group.Length == fullLength;
            if (!fits || !IsDigits(group))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');
}
