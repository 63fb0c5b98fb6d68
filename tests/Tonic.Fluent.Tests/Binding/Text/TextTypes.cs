using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Primitives;
using static Tonic.Fluent.Tests.Binding.Text.Twins;

namespace Tonic.Fluent.Tests.Binding.Text;

public enum Wash
{
    Cold,
    ExtraHot,
    [JsonStringEnumMemberName("by hand")]
    Manual = 7,
}

[Flags]
public enum Rights : ulong
{
    None = 0,
    Read = 1,
    WriteAll = 2,
    Top = 1UL << 63,
}

/// <summary>A handler for each kind of type that is read from text. Each takes <c>v</c>, and answers with what it got.</summary>
public static class TextTypes
{
    private enum Unit
    {
        Mb,
        MB,
    }

    private interface IParsesItself<T>
        where T : new()
    {
        static bool TryParse(string text, out T value)
        {
            value = new();
            return text.Length == 2;
        }
    }

    private static Dictionary<string, Delegate> Handlers { get; } = new()
    {
        ["byte"] = Echo<byte>(),
        ["sbyte"] = Echo<sbyte>(),
        ["short"] = Echo<short>(),
        ["ushort"] = Echo<ushort>(),
        ["int"] = Echo<int>(),
        ["uint"] = Echo<uint>(),
        ["long"] = Echo<long>(),
        ["ulong"] = Echo<ulong>(),
        ["nint"] = Echo<nint>(),
        ["nuint"] = Echo<nuint>(),
        ["int128"] = Echo<Int128>(),
        ["uint128"] = Echo<UInt128>(),
        ["big"] = Echo<BigInteger>(),
        ["half"] = Echo<Half>(),
        ["float"] = Echo<float>(),
        ["double"] = Echo<double>(),
        ["decimal"] = Echo<decimal>(),
        ["maybe-int"] = Echo<int?>(),
        ["bool"] = Echo<bool>(),
        ["char"] = Echo<char>(),
        ["guid"] = Echo<Guid>(),
        ["uri"] = (Uri v) => v.OriginalString + ".",
        ["string"] = (string v) => Show(v),
        ["values"] = Echo<StringValues>(),
        ["maybe-values"] = Echo<StringValues?>(),
        ["date"] = Echo<DateOnly>(),
        ["datetime"] = Echo<DateTime>(),
        ["offset"] = Echo<DateTimeOffset>(),
        ["time"] = Echo<TimeOnly>(),
        ["span"] = Echo<TimeSpan>(),
        ["wash"] = Echo<Wash>(),
        ["maybe-wash"] = Echo<Wash?>(),
        ["rights"] = Echo<Rights>(),
        ["unit"] = Echo<Unit>(),
        ["version"] = (Version v) => Show(v),
        ["address"] = (IPAddress v) => Show(v),
        ["plain"] = (Plain v) => Show(v),
        ["both"] = Echo<Both>(),
        ["explicit"] = (ExplicitlyParsed v) => Show(v),
        ["inherited"] = (Heir v) => Show(v),
        ["by-interface"] = (ByInterface v) => Show(v),
        ["ints"] = (int[] v) => Show(v),
        ["maybe-ints"] = (int?[] v) => Show(v),
        ["decimals"] = (decimal[] v) => Show(v),
        ["strings"] = (string[] v) => Show(v),
        ["guids"] = (Guid[] v) => Show(v),
        ["washes"] = (Wash[] v) => Show(v),
        ["rights-list"] = (Rights[] v) => Show(v),
        ["dates"] = (DateOnly[] v) => Show(v),
        ["plains"] = (Plain[] v) => Show(v),
        ["header"] = ([FromHeader] decimal v) => Show(v),
        ["header-date"] = ([FromHeader] DateOnly v) => Show(v),
    };

    public static Dictionary<string, Delegate> Named(params string[] names) => names.ToDictionary(name => name, name => Handlers[name]);

    public readonly record struct Both(string Text)
    {
        public static bool TryParse(string text, out Both value)
        {
            value = new($"without a provider: {text}");
            return true;
        }

        public static bool TryParse(string text, IFormatProvider provider, out Both value)
        {
            value = new($"{ReferenceEquals(provider, CultureInfo.InvariantCulture)} {text}");
            return !text.Contains('x');
        }
    }

    public sealed record Plain(string Text)
    {
        public static bool TryParse(string text, out Plain value)
        {
            value = new(text);
            return !text.Contains('x');
        }
    }

    public sealed record ExplicitlyParsed(string Text) : IParsable<ExplicitlyParsed>
    {
        static ExplicitlyParsed IParsable<ExplicitlyParsed>.Parse(string s, IFormatProvider provider) => new(s);

        static bool IParsable<ExplicitlyParsed>.TryParse(string s, IFormatProvider provider, out ExplicitlyParsed result)
        {
            result = new(s);
            return !s.Contains('x');
        }
    }

    private record Ancestor<T>
        where T : Ancestor<T>, new()
    {
        public string Text { get; init; }

        public static bool TryParse(string text, out T value)
        {
            value = new() { Text = text };
            return !text.Contains('x');
        }
    }

    private sealed record Heir : Ancestor<Heir>;

    private sealed record ByInterface : IParsesItself<ByInterface>;
}
