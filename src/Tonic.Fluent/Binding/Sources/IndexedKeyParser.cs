using System.Globalization;

namespace Tonic.Fluent.Binding.Sources;

/// <summary>Finds the items of a list that a client has sent as <c>ids[0]</c>, <c>ids[1]</c> and so on.</summary>
internal static class IndexedKeyParser
{
    /// <summary>Those of the values that are items of the list, in the order of their numbers.</summary>
    public static IEnumerable<T> ItemsOf<T>(string listName, IEnumerable<T> sent, Func<T, string> nameOf) => sent
        .Select(value => (Value: value, Number: NumberIn(nameOf(value), listName)))
        .Where(item => item.Number is not null)
        .OrderBy(item => item.Number)
        .Select(item => item.Value);

    private static int? NumberIn(string name, string listName)
    {
        if (!name.StartsWith(listName, StringComparison.OrdinalIgnoreCase) || name.AsSpan(listName.Length) is not ['[', .., ']'])
        {
            return null;
        }

        var digits = name.AsSpan()[(listName.Length + 1)..^1];
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}
