using System.Globalization;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads a <see cref="TimeSpan"/>.</summary>
internal sealed class DurationParser : TextParser
{
    public override string Expected => "a duration such as 02:30:00, or 1.02:30:00 with days";

    public override TextParseResult Parse(string text)
    {
        if (!TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var value))
        {
            return TextParseResult.Refused(Expected);
        }

        return HoursBecameDays(text, value) ? TextParseResult.Refused(Expected) : new(value);
    }

    // The platform reads 23:00:00 as 23 hours, and 24:00:00 as 24 days.
    private static bool HoursBecameDays(string text, TimeSpan value)
    {
        var span = text.AsSpan();
        return value.Days != 0 && span.Count(':') == 2 && !span[..span.IndexOf(':')].Contains('.');
    }
}
