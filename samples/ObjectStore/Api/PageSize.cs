using System.Globalization;
using Tonic.Fluent;

namespace ObjectStore.Api;

/// <summary>The list's limit, bound as text because an <c>int?</c> would refuse <c>?limit=</c>, which a blank form sends.</summary>
internal static class PageSize
{
    public const int Default = 100;
    public const int Max = 1000;

    public static int? Parse(string? limit) =>
        string.IsNullOrEmpty(limit) ? null
        : int.TryParse(limit, CultureInfo.InvariantCulture, out var size) && size is >= 1 and <= Max ? size
        : throw new RestException(400, $"limit must be a whole number from 1 to {Max}, but it is \"{limit}\".");
}
