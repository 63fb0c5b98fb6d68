using System.Globalization;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads a date, with or without a time, in ISO 8601 or in any notation in which it has one reading.</summary>
/// <param name="expected">What a client has to send.</param>
/// <param name="parse">The platform's parser for the type, with the invariant culture. It gives null for a text that it refuses.</param>
/// <param name="culture">Settles a date such as <c>04/03/2031</c>; null refuses it.</param>
internal sealed class DateParser(string expected, Func<string, object?> parse, CultureInfo? culture) : TextParser
{
    private readonly DateOrder[] _preferredOrders = culture is null ? [] : AmbiguousDateRewriter.OrdersOf(culture);

    public override string Expected => expected;

    public override TextParseResult Parse(string text)
    {
        var rewritings = AmbiguousDateRewriter.Rewritings(text);
        if (rewritings is null)
        {
            var value = ParseInOrder(text);
            return value is null ? TextParseResult.Refused(expected) : new(value);
        }

        var readings = new Dictionary<DateOrder, object>();
        foreach (var (order, rewritten) in rewritings)
        {
            var value = ParseInOrder(rewritten);
            if (value is not null)
            {
                readings[order] = value;
            }
        }

        return Choose(readings);
    }

    private static string PlainFormOf(object value) => value switch
    {
        DateTime time when time.TimeOfDay != TimeSpan.Zero || time.Kind != DateTimeKind.Unspecified =>
            time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
        DateTimeOffset time when time.TimeOfDay != TimeSpan.Zero || time.Offset != TimeSpan.Zero =>
            time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
        _ => ((IFormattable)value).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
    };

    private TextParseResult Choose(Dictionary<DateOrder, object> readings)
    {
        var different = readings.Values.Distinct().ToList();
        if (different.Count <= 1)
        {
            return different.Count == 0 ? TextParseResult.Refused(expected) : new(different[0]);
        }

        foreach (var order in _preferredOrders)
        {
            if (readings.TryGetValue(order, out var value))
            {
                return new(value);
            }
        }

        return TextParseResult.Ambiguous(expected, different.ConvertAll(PlainFormOf));
    }

    private object? ParseInOrder(string text)
    {
        var value = parse(text);
        if (value is not null)
        {
            return value;
        }

        var signed = AmbiguousDateRewriter.WithOffsetSign(text);
        return signed is null ? null : parse(signed);
    }
}
