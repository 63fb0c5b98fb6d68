using System.Globalization;
using System.Text.Json;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Reads an enum by a member's name, or by a number, which need not be a member's. Flags can be several, with commas.</summary>
/// <param name="type">The enum.</param>
/// <param name="json">Using the app's JSON options freezes them, so they are not asked for until a request needs them.</param>
internal sealed class EnumParser(Type type, Func<JsonSerializerOptions> json) : TextParser
{
    private readonly bool _isFlags = type.IsDefined(typeof(FlagsAttribute), inherit: false);
    private EnumNameLookup? _names;

    public override string Expected => _isFlags ? $"one or more of {Names.Choices}" : $"one of {Names.Choices}";

    private EnumNameLookup Names => _names ??= new(type, json());

    public override TextParseResult Parse(string text)
    {
        var value = Names.Find(text) ?? ParseParts(text);
        return value is null ? TextParseResult.Refused(Expected) : new(value);
    }

    public override string[] Split(string text) => _isFlags ? [text] : text.Split(',');

    public override object? Combine(object first, object second, InputLocation location) => Join(first, second);

    private object? ParseParts(string text)
    {
        object? joined = null;
        foreach (var range in text.AsSpan().Split(','))
        {
            var part = ParsePart(text[range].Trim());
            if (part is null)
            {
                return null;
            }

            joined = joined is null ? part : Join(joined, part);
            if (joined is null)
            {
                return null;
            }
        }

        return joined;
    }

    private object? ParsePart(string part) => Names.Find(part) ?? (Enum.TryParse(type, part, out var number) ? number : null);

    private object? Join(object first, object second)
    {
        if (_isFlags)
        {
            return Enum.ToObject(type, BitsOf(first) | BitsOf(second));
        }

        return first.Equals(second) ? first : null;
    }

    private long BitsOf(object member) => Type.GetTypeCode(type) == TypeCode.UInt64
        ? unchecked((long)Convert.ToUInt64(member, CultureInfo.InvariantCulture))
        : Convert.ToInt64(member, CultureInfo.InvariantCulture);
}
