using System.Globalization;
using Tonic.Fluent.Invocation;

namespace Tonic.Fluent.Features.ConditionalRequests;

/// <summary>The types that a version and a time of change may have, and how each is read.</summary>
internal static class VersionAndDateConverter
{
    public static readonly ConditionFunction.ExpectedResult ExpectedVersion =
        new("ETag", IsVersion, "a string, a number, a Guid or a byte[]");

    public static readonly ConditionFunction.ExpectedResult ExpectedTime = new("LastModified", IsTime, "a DateTimeOffset or a DateTime");

    public static bool IsVersion(Type returned)
    {
        var type = Nullable.GetUnderlyingType(returned) ?? returned;
        var isNumber = !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;
        return isNumber || type == typeof(string) || type == typeof(Guid) || type == typeof(byte[])
            || type == typeof(Int128) || type == typeof(UInt128);
    }

    public static bool IsTime(Type returned) =>
        returned.IsAssignableTo(typeof(DateTimeOffset?)) || returned.IsAssignableTo(typeof(DateTime?));

    public static string? VersionText(object? version) => version switch
    {
        null => null,
        string text => text,
        byte[] bytes => Convert.ToBase64String(bytes),
        _ => Convert.ToString(version, CultureInfo.InvariantCulture),
    };

    /// <summary>A database gives a time of no kind, which nearly always is UTC.</summary>
    public static DateTimeOffset? Time(object? time) => time switch
    {
        DateTime { Kind: DateTimeKind.Unspecified } plain => new DateTimeOffset(plain, TimeSpan.Zero),
        DateTime known => new DateTimeOffset(known.ToUniversalTime()),
        _ => (DateTimeOffset?)time,
    };
}
