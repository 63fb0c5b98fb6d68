using System.Globalization;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Rewrites a date so that the platform's parser, which takes the month to come first, reads it in another way.</summary>
internal static partial class AmbiguousDateRewriter
{
    /// <summary>
    /// The text in each order that its numbers allow. Null if the order is not in doubt, as when a year of four digits comes first
    /// or the month has a name.
    /// </summary>
    public static Dictionary<DateOrder, string>? Rewritings(string text)
    {
        if (text.Length > 4 && !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        var match = NumericDate().Match(text);
        if (!match.Success || MonthName().IsMatch(text))
        {
            return null;
        }

        var before = text[..match.Groups["first"].Index];
        var after = text[match.Length..];
        var first = match.Groups["first"].Value;
        var second = match.Groups["second"].Value;
        var third = match.Groups["third"].Value;
        var rewritings = new Dictionary<DateOrder, string>();
        Add(DateOrder.DayFirst, month: second, day: first, year: third);
        Add(DateOrder.MonthFirst, month: first, day: second, year: third);
        if (third.Length is 1 or 2)
        {
            Add(DateOrder.YearFirst, month: second, day: third, year: first);
        }

        return rewritings;

        void Add(DateOrder order, string month, string day, string year)
        {
            // Given a month that cannot be, the platform would try other orders itself.
            if (int.Parse(month, CultureInfo.InvariantCulture) is >= 1 and <= 12)
            {
                rewritings[order] = year.Length == 0 ? $"{before}{month}/{day} {after}" : $"{before}{month}/{day}/{year} {after}";
            }
        }
    }

    /// <summary>The orders in which a culture reads a date, the one that it prefers first.</summary>
    public static DateOrder[] OrdersOf(CultureInfo culture)
    {
        var pattern = culture.DateTimeFormat.ShortDatePattern;
        var day = pattern.IndexOf('d');
        var month = pattern.IndexOf('M');
        if (day < month)
        {
            return [DateOrder.DayFirst];
        }

        var isYearFirst = pattern.IndexOf('y') < month;
        return isYearFirst ? [DateOrder.YearFirst, DateOrder.MonthFirst] : [DateOrder.MonthFirst, DateOrder.YearFirst];
    }

    /// <summary>Puts back the plus sign of an offset, which a query or a form reads as a space. Null if there is no such offset.</summary>
    public static string? WithOffsetSign(string text)
    {
        var sign = UnsignedOffset().Match(text).Groups["sign"];
        return sign.Success ? $"{text.AsSpan(0, sign.Index)}+{text.AsSpan(sign.Index + 1)}" : null;
    }

    [GeneratedRegex(
        """
        ^(?>[^0-9]*)
        (?>[0-9]+(:[0-9]+)+([.,][0-9]+)?(\ ?[+-][0-9:]+)?[^0-9]*|[0-9]+\s*[AP]M[^0-9]*)?   # a time can come first
        (?<first>[0-9]{1,2}) (?>[\s.,/-]+) (?<second>[0-9]{1,2})
        ((?>[\s.,/-]+) (?<third>[0-9]{1,4}))?
        (?![0-9:]|\s*[AP]M)                                                                # the last number is not an hour
        (\.(?![0-9])|T(?=[0-9]))?
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumericDate();

    [GeneratedRegex("jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MonthName();

    [GeneratedRegex(
        @":[0-9]{2}([.,][0-9]+)?( ?[AP]M)? ?(?<sign> )[0-9]{1,2}(:?[0-9]{2})?\z",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnsignedOffset();
}
