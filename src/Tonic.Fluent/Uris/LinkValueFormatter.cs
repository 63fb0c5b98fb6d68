using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Tonic.Fluent.Uris;

/// <summary>Spells the values of a link in the forms that binding reads back.</summary>
internal static class LinkValueFormatter
{
    public const string ReadsProperties = "The values are read from the object's properties. Pass a RouteValueDictionary instead.";

    /// <summary>The platform would take a dictionary of numbers for an object, and list its Count and Keys.</summary>
    [RequiresUnreferencedCode(ReadsProperties)]
    public static RouteValueDictionary From(object? values) => values is IDictionary pairs
        ? new(pairs.Keys.Cast<object>().Select(key => KeyValuePair.Create(Text(key), pairs[key])))
        : new(values);

    public static bool IsList(object? value) => value is IEnumerable and not string;

    /// <summary>With its question mark, or empty. A list repeats its name, and null is left out.</summary>
    public static string Query(IEnumerable<KeyValuePair<string, object?>> values)
    {
        var pairs =
            from pair in values
            from value in ItemsOf(pair.Value)
            select $"{Uri.EscapeDataString(pair.Key)}={Uri.EscapeDataString(Text(value))}";
        return string.Join('&', pairs) is { Length: > 0 } query ? $"?{query}" : "";
    }

    public static string Text(object? value) => value switch
    {
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static IEnumerable<object> ItemsOf(object? value)
    {
        var items = IsList(value) ? (IEnumerable)value! : new[] { value };
        return items.OfType<object>();
    }
}
