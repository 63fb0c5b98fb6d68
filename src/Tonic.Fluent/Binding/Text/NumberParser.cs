using System.Globalization;
using System.Numerics;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads a number in the plain form, or in any notation in which it has one reading.</summary>
/// <param name="plainStyles">The plain form, which has no group separators.</param>
/// <param name="culture">Settles a number such as <c>1,250</c>; null refuses it.</param>
/// <param name="range">What would do in place of a number that the type cannot hold.</param>
internal sealed class NumberParser<T>(NumberStyles plainStyles, CultureInfo? culture, Func<string> range) : TextParser
    where T : struct, INumberBase<T>
{
    public override string Expected => IsWhole ? "a whole number" : "a number";

    private bool IsWhole => !plainStyles.HasFlag(NumberStyles.AllowDecimalPoint);

    public override TextParseResult Parse(string text)
    {
        if (T.TryParse(text, plainStyles, NumberFormatInfo.InvariantInfo, out var value))
        {
            return new(value);
        }

        var withPoint = NumberTextNormalizer.ToPlain(text, decimalMark: '.');
        var withComma = NumberTextNormalizer.ToPlain(text, decimalMark: ',');
        if (withPoint is null || withComma is null || withPoint == withComma)
        {
            return ParsePlain(withPoint ?? withComma);
        }

        // 1.250 is in the plain form, which no culture changes. It gets here only when a whole number is wanted.
        return text.Contains('.') ? ParsePlain(withPoint) : Settle(asGroups: withPoint, asFraction: withComma);
    }

    public override string[] Split(string text)
    {
        var items = text.Split(',');
        return IsOneNumber(text, items) ? [text] : items;
    }

    private static bool HasLeadingZero(string item) => item is ['0', >= '0' and <= '9', ..];

    // Nobody writes the list of 1 and 0 as 1,000. A list whose first item has a leading zero too, such as 01,02, is padded.
    private bool IsOneNumber(string text, string[] items)
    {
        if (HasLeadingZero(items[0]) || !items.Any(HasLeadingZero))
        {
            return false;
        }

        var parsed = Parse(text);
        return !parsed.IsRefused || parsed.PlainForms is not null;
    }

    private TextParseResult Settle(string asGroups, string asFraction)
    {
        if (culture?.NumberFormat.NumberDecimalSeparator == ",")
        {
            return ParsePlain(asFraction);
        }

        if (culture?.NumberFormat.NumberGroupSeparator == ",")
        {
            return ParsePlain(asGroups);
        }

        if (asGroups.AsSpan(1).ContainsAnyExceptInRange('0', '9'))
        {
            return TextParseResult.Refused($"{Expected} with no comma");
        }

        return IsWhole
            ? TextParseResult.Ambiguous("a whole number with no comma, such as 1250", [asGroups])
            : TextParseResult.Ambiguous("a number with no comma, such as 1234.5", [asGroups, asFraction]);
    }

    private TextParseResult ParsePlain(string? plain)
    {
        if (plain is null)
        {
            return TextParseResult.Refused(Expected);
        }

        if (T.TryParse(plain, plainStyles, NumberFormatInfo.InvariantInfo, out var value))
        {
            return new(value);
        }

        var isOutOfRange = double.TryParse(plain, plainStyles, NumberFormatInfo.InvariantInfo, out _);
        return TextParseResult.Refused(isOutOfRange ? range() : Expected);
    }
}
