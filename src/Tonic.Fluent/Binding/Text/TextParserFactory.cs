using System.Globalization;
using System.Text.Json;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Chooses the parser for a type.</summary>
/// <param name="culture">Settles a number or a date that has two readings; null refuses it.</param>
/// <param name="json">The app's JSON options, which name an enum's members.</param>
/// <param name="usesLocalTime">
/// Minimal APIs read a parameter's time as UTC, and the time of a form object's member in the server's zone. So does Tonic.
/// </param>
internal sealed class TextParserFactory(CultureInfo? culture, Func<JsonSerializerOptions> json, bool usesLocalTime)
{
    private const string DateAndTime = "a date and time such as 2031-03-25T14:30:00Z";
    private const DateTimeStyles Spaces = DateTimeStyles.AllowWhiteSpaces;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Null if one text cannot stand for a value of the type.</summary>
    public TextParser? For(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type.IsEnum)
        {
            return new EnumParser(type, json);
        }

        return SimpleParserOf(type) ?? NumberParserFactory.For(type, culture) ?? TimeParserOf(type) ?? OwnParserOf(type);
    }

    private static TextParser? SimpleParserOf(Type type)
    {
        if (type == typeof(string))
        {
            return StringParser.Instance;
        }

        if (type == typeof(bool))
        {
            return new BooleanParser();
        }

        if (type == typeof(char))
        {
            return new DelegateTextParser("one character", text => text.Length == 1 ? text[0] : null);
        }

        if (type == typeof(Guid))
        {
            return new GuidParser();
        }

        if (type == typeof(Uri))
        {
            return new UriTextParser();
        }

        return null;
    }

    private static TryParseParser? OwnParserOf(Type type)
    {
        var method = TryParseMethodFinder.Find(type);
        return method is null ? null : new(method);
    }

    private TextParser? TimeParserOf(Type type)
    {
        if (type == typeof(DateTime))
        {
            var styles = usesLocalTime ? Spaces : Spaces | DateTimeStyles.AdjustToUniversal;
            return new DateParser(DateAndTime, text => DateTime.TryParse(text, Invariant, styles, out var at) ? at : null, culture);
        }

        if (type == typeof(DateTimeOffset))
        {
            var styles = usesLocalTime ? Spaces : Spaces | DateTimeStyles.AssumeUniversal;
            return new DateParser(DateAndTime, text => DateTimeOffset.TryParse(text, Invariant, styles, out var at) ? at : null, culture);
        }

        if (type == typeof(DateOnly))
        {
            return new DateParser(
                "a date such as 2031-03-25", text => DateOnly.TryParse(text, Invariant, Spaces, out var day) ? day : null, culture);
        }

        if (type == typeof(TimeOnly))
        {
            return new DelegateTextParser(
                "a time such as 14:30:00", text => TimeOnly.TryParse(text, Invariant, Spaces, out var time) ? time : null);
        }

        return type == typeof(TimeSpan) ? new DurationParser() : null;
    }
}
