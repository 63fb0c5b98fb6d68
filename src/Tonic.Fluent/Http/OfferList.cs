using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Http;

/// <summary>A route's media types or languages, in its own order of preference.</summary>
/// <param name="offers">At least one.</param>
/// <param name="lenient">Whether the list ended in <c>"*"</c>, and so falls back to its first entry.</param>
internal sealed class OfferList<T>(T[] offers, bool lenient)
    where T : Offer
{
    // A few header values make up most traffic. The first ones seen are kept and none is replaced, so clients cannot cause churn.
    private const int MemoSize = 8;
    private const int MemoLength = 256;
    private Memo?[]? _memos;

    public T[] Offers => offers;

    public bool Lenient => lenient;

    /// <summary>The same for lists that take the same requests.</summary>
    public string Key { get; } =
        string.Join(", ", offers.Select(offer => offer.Text.ToLowerInvariant()).Order(StringComparer.Ordinal)) + (lenient ? ", *" : "");

    public Choice Choose(StringValues header)
    {
        if (header.Count != 1 || header[0] is not { Length: <= MemoLength } line)
        {
            return Rate(header);
        }

        var memos = _memos ??= new Memo?[MemoSize];
        for (var i = 0; i < memos.Length; i++)
        {
            var memo = memos[i] ?? (memos[i] = new(line, Rate(header)));
            if (memo.Header == line)
            {
                return memo.Choice;
            }
        }

        return Rate(header);
    }

    public override string ToString() => string.Join<T>(", ", offers) + (lenient ? ", *" : "");

    private Choice Rate(StringValues header)
    {
        var best = new Choice(0, lenient ? Score.LastResort : Score.Refused);
        for (var i = 0; i < offers.Length; i++)
        {
            var score = offers[i].Rate(header);
            best = score > best.Score ? new(i, score) : best;
        }

        return best;
    }

    private sealed record Memo(string Header, Choice Choice);
}
