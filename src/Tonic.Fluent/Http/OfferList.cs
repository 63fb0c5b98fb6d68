using System.Collections.Immutable;
using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Http;

/// <summary>A route's media types or languages, in its own order of preference.</summary>
/// <param name="offers">As the route names them.</param>
/// <param name="lenient">Whether the list ended in <c>"*"</c>, and so falls back to its first entry.</param>
internal sealed class OfferList<T>(ImmutableArray<T> offers, bool lenient)
    where T : NegotiationOffer
{
    public ImmutableArray<T> Offers => offers;

    public bool Lenient => lenient;

    /// <summary>The same for lists that take the same requests.</summary>
    public string Key { get; } =
        string.Join(", ", offers.Select(offer => offer.Text.ToLowerInvariant()).Order(StringComparer.Ordinal)) + (lenient ? ", *" : "");

    /// <summary>The offer that an <c>Accept</c> or <c>Accept-Language</c> header likes best.</summary>
    public OfferChoice Choose(StringValues header)
    {
        var best = new OfferChoice(0, lenient ? AcceptScore.LastResort : AcceptScore.Refused);
        for (var i = 0; i < offers.Length; i++)
        {
            var score = offers[i].Rate(header);
            if (score > best.Score)
            {
                best = new(i, score);
            }
        }

        return best;
    }

    public override string ToString() => string.Join(", ", offers) + (lenient ? ", *" : "");
}
