using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Tonic.Fluent.Binding.Text;

/// <summary>The parsers of the platform's number types.</summary>
internal static class NumberParserFactory
{
    private static readonly Dictionary<Type, Func<CultureInfo?, TextParser>> Factories = new()
    {
        [typeof(byte)] = Whole<byte>,
        [typeof(sbyte)] = Whole<sbyte>,
        [typeof(short)] = Whole<short>,
        [typeof(ushort)] = Whole<ushort>,
        [typeof(int)] = Whole<int>,
        [typeof(uint)] = Whole<uint>,
        [typeof(long)] = Whole<long>,
        [typeof(ulong)] = Whole<ulong>,
        [typeof(nint)] = Whole<nint>,
        [typeof(nuint)] = Whole<nuint>,
        [typeof(Int128)] = Whole<Int128>,
        [typeof(UInt128)] = Whole<UInt128>,
        [typeof(BigInteger)] = culture => new NumberParser<BigInteger>(NumberStyles.Integer, culture, () => "a whole number"),
        [typeof(Half)] = culture => Fractional<Half>(NumberStyles.Float, culture),
        [typeof(float)] = culture => Fractional<float>(NumberStyles.Float, culture),
        [typeof(double)] = culture => Fractional<double>(NumberStyles.Float, culture),
        [typeof(NFloat)] = culture => Fractional<NFloat>(NumberStyles.Float, culture),
        [typeof(decimal)] = culture => Fractional<decimal>(NumberStyles.Float | NumberStyles.AllowTrailingSign, culture),
    };

    /// <summary>Null if the type is no number.</summary>
    public static TextParser? For(Type type, CultureInfo? culture) => Factories.GetValueOrDefault(type)?.Invoke(culture);

    private static NumberParser<T> Whole<T>(CultureInfo? culture)
        where T : struct, INumberBase<T>, IMinMaxValue<T> => new(NumberStyles.Integer, culture, () => $"a whole number {RangeOf<T>()}");

    private static NumberParser<T> Fractional<T>(NumberStyles styles, CultureInfo? culture)
        where T : struct, INumberBase<T>, IMinMaxValue<T> => new(styles, culture, () => $"a number {RangeOf<T>()}");

    private static string RangeOf<T>()
        where T : IMinMaxValue<T> => string.Create(CultureInfo.InvariantCulture, $"from {T.MinValue} to {T.MaxValue}");
}
