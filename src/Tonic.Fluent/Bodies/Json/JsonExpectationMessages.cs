using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Says what would do in place of a value, in a client's words: a kind, a range, a format or the choices.</summary>
internal static class JsonExpectationMessages
{
    public const string AnObject = "an object";
    public const string AnArray = "an array";

    private const string ANumber = "a number";
    private const int MostChoices = 50;

    private static readonly Dictionary<Type, string> Kinds = new()
    {
        [typeof(string)] = "a string",
        [typeof(char)] = "a string of one character",
        [typeof(bool)] = "true or false",
        [typeof(Half)] = ANumber,
        [typeof(float)] = ANumber,
        [typeof(double)] = ANumber,
        [typeof(decimal)] = ANumber,
        [typeof(byte[])] = "a Base64 string",
        [typeof(Memory<byte>)] = "a Base64 string",
        [typeof(ReadOnlyMemory<byte>)] = "a Base64 string",
        [typeof(Uri)] = "a URI",
        [typeof(JsonObject)] = AnObject,
        [typeof(JsonArray)] = AnArray,
        [typeof(JsonValue)] = "a string, a number, true or false",
    };

    private static readonly Dictionary<Type, (IFormattable Least, IFormattable Most)> WholeNumbers = new()
    {
        [typeof(byte)] = (byte.MinValue, byte.MaxValue),
        [typeof(sbyte)] = (sbyte.MinValue, sbyte.MaxValue),
        [typeof(short)] = (short.MinValue, short.MaxValue),
        [typeof(ushort)] = (ushort.MinValue, ushort.MaxValue),
        [typeof(int)] = (int.MinValue, int.MaxValue),
        [typeof(uint)] = (uint.MinValue, uint.MaxValue),
        [typeof(long)] = (long.MinValue, long.MaxValue),
        [typeof(ulong)] = (ulong.MinValue, ulong.MaxValue),
        [typeof(Int128)] = (Int128.MinValue, Int128.MaxValue),
        [typeof(UInt128)] = (UInt128.MinValue, UInt128.MaxValue),
    };

    // The app's own converter writes the example, so it shows the format that the app reads.
    private static readonly Dictionary<Type, (string Kind, object Example)> Formats = new()
    {
        [typeof(DateOnly)] = ("a date", new DateOnly(2031, 3, 25)),
        [typeof(TimeOnly)] = ("a time", new TimeOnly(14, 30)),
        [typeof(DateTime)] = ("a date and time", new DateTime(2031, 3, 25, 14, 30, 0, DateTimeKind.Utc)),
        [typeof(DateTimeOffset)] = ("a date and time", new DateTimeOffset(2031, 3, 25, 14, 30, 0, TimeSpan.FromHours(2))),
        [typeof(TimeSpan)] = ("a duration", new TimeSpan(1, 30, 0)),
        [typeof(Guid)] = ("a UUID", new Guid("3f2a8c1e-7b4d-4e6a-9c05-1d8e2b7f4a60")),
        [typeof(Version)] = ("a version", new Version(1, 2, 3)),
    };

    /// <param name="expected">Null if nothing is known of what would do.</param>
    /// <param name="sent">On the value that was sent.</param>
    public static string Mismatch(string? expected, ref Utf8JsonReader sent) =>
        expected is null ? $"It cannot be {Describe(ref sent)}." : $"It must be {expected}, but it is {Describe(ref sent)}.";

    /// <summary>What a value must be. Null if only the app's converter knows.</summary>
    public static string? ExpectedFor(SingleValueSerializer serializer, ref Utf8JsonReader sent)
    {
        if (serializer.Type.IsEnum)
        {
            return OfEnum(serializer);
        }

        if (Formats.TryGetValue(serializer.Type, out var format))
        {
            return serializer.Write(format.Example) is { } example ? $"{format.Kind} such as {example}" : format.Kind;
        }

        if (!serializer.IsBuiltIn)
        {
            return null;
        }

        if (WholeNumbers.TryGetValue(serializer.Type, out var range))
        {
            return IsOutside(range.Least, range.Most, ref sent)
                ? string.Create(CultureInfo.InvariantCulture, $"a whole number from {range.Least} to {range.Most}")
                : "a whole number";
        }

        // A number that a type for numbers has refused is too large for it.
        var kind = Kinds.GetValueOrDefault(serializer.Type);
        return kind == ANumber && sent.TokenType == JsonTokenType.Number ? "a number that is nearer to zero" : kind;
    }

    public static string OneOf(IReadOnlyList<string> choices) => choices.Count switch
    {
        1 => choices[0],
        <= MostChoices => $"one of {string.Join(", ", choices)}",
        _ => $"one of {string.Join(", ", choices.Take(MostChoices))} and {choices.Count - MostChoices} more",
    };

    public static string Describe(ref Utf8JsonReader sent) => sent.TokenType switch
    {
        JsonTokenType.StartObject => AnObject,
        JsonTokenType.StartArray => AnArray,
        JsonTokenType.String or JsonTokenType.PropertyName => $"\"{TextExcerpt.Of(sent.GetString()!)}\"",
        _ => TextExcerpt.Of(Encoding.UTF8.GetString(sent.ValueSpan)),
    };

    private static bool IsOutside(IFormattable least, IFormattable most, ref Utf8JsonReader sent)
    {
        if (!double.TryParse(sent.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return false;
        }

        // The limits themselves count, since a double cannot tell long.MaxValue from the next number.
        return number <= AsDouble(least) || number >= AsDouble(most);
    }

    private static double AsDouble(IFormattable limit) =>
        double.Parse(limit.ToString(format: null, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string? OfEnum(SingleValueSerializer serializer)
    {
        var choices = new List<string>();
        foreach (var number in Enum.GetValuesAsUnderlyingType(serializer.Type))
        {
            var member = Enum.ToObject(serializer.Type, number);
            switch (serializer.Write(member))
            {
                case { ValueKind: JsonValueKind.String } name:
                    choices.Add($"\"{name}\"");
                    break;
                case { ValueKind: JsonValueKind.Number } written:
                    choices.Add($"{written} (for {member})");
                    break;
            }
        }

        return choices.Count == 0 ? null : OneOf([.. choices.Distinct()]);
    }
}
