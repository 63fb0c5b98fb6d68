using System.Globalization;
using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Http;

/// <summary>
/// Walks the entries of <c>Accept</c> or <c>Accept-Language</c>, over all lines, skipping those whose weight makes no sense.
/// </summary>
internal ref struct AcceptHeaderReader(StringValues header)
{
    /// <summary>Weights are counted in millionths, since clients send more than the three digits allowed.</summary>
    public const int FullWeight = 1_000_000;

    private ReadOnlySpan<char> _rest;
    private int _line;

    public ReadOnlySpan<char> Range { get; private set; }

    public ReadOnlySpan<char> Parameters { get; private set; }

    public int Weight { get; private set; }

    /// <summary>Grows from one entry to the next.</summary>
    public int Order { get; private set; }

    public bool MoveNext()
    {
        while (!_rest.IsEmpty || _line < header.Count)
        {
            _rest = _rest.IsEmpty ? header[_line++] : _rest;
            var entry = HeaderValueParser.Take(ref _rest, ',');
            Range = HeaderValueParser.Take(ref entry, ';');
            Parameters = entry;
            Weight = HeaderValueParser.TryGetParameter(entry, "q", out var weight) ? Parse(weight) : FullWeight;
            Order++;
            if (Weight >= 0 && !Range.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>-1 if it makes no sense. A weight above zero, however small, stays above zero.</summary>
    private static int Parse(ReadOnlySpan<char> text)
    {
        var isNumber = double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var weight);
        if (!isNumber || weight is not (>= 0 and <= 1))
        {
            return -1;
        }

        return weight == 0 ? 0 : Math.Max(1, (int)Math.Round(weight * FullWeight));
    }
}
