using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Http;

/// <summary>
/// Gives a media type its <see cref="AcceptScore"/> for an <c>Accept</c> header: the most specific range sets the weight.
/// </summary>
internal static class MediaTypeAcceptRater
{
    public static long Rate(MediaTypeOffer offer, StringValues header)
    {
        var isAsked = false;
        var closest = -1;
        var closestScore = AcceptScore.Refused;
        var bestInside = AcceptScore.Refused;
        for (var entries = new AcceptHeaderReader(header); entries.MoveNext();)
        {
            if (!MediaRange.TryParse(entries.Range, out var range))
            {
                continue;
            }

            isAsked = true;
            var specificity = Specificity(offer, range, entries.Parameters);
            if (specificity < 0)
            {
                continue;
            }

            var score = entries.Weight == 0 ? AcceptScore.Refused : AcceptScore.Of(entries.Weight, specificity, entries.Order);

            // Of two ranges that are as specific, the one with no parameter that the offer lacks is the closer.
            var closeness = (2 * specificity) + (HasOtherParameters(offer, entries.Parameters) ? 0 : 1);
            if (ContainsRange(offer, range))
            {
                bestInside = Math.Max(bestInside, score);
            }
            else if (closeness > closest)
            {
                closest = closeness;
                closestScore = score;
            }
        }

        return isAsked ? Math.Max(closestScore, bestInside) : AcceptScore.Unasked;
    }

    /// <summary>The score of a route with no list.</summary>
    public static long RateNoList(StringValues accept)
    {
        var asked = false;
        for (var entries = new AcceptHeaderReader(accept); entries.MoveNext();)
        {
            if (MediaRange.TryParse(entries.Range, out var range))
            {
                asked = true;
                if (range.Type is "*")
                {
                    return AcceptScore.Of(entries.Weight, AcceptScore.NoList, 0);
                }
            }
        }

        return AcceptScore.Of(asked ? 0 : AcceptHeaderReader.FullWeight, AcceptScore.NoList, 0);
    }

    /// <summary>Whether the offer is itself a range with the other inside it, which it can then satisfy whatever else is asked.</summary>
    private static bool ContainsRange(MediaTypeOffer offer, MediaRange range) =>
        offer.IsRange && range.Type is not "*" && (offer.Type == "*" || range.Subtype is not "*");

    /// <summary>-1 if the range does not cover the offer.</summary>
    private static int Specificity(MediaTypeOffer offer, MediaRange range, ReadOnlySpan<char> parameters)
    {
        var agreed = offer.CountAgreedParameters(parameters);
        if (agreed < 0)
        {
            return -1;
        }

        if (range.Type is "*")
        {
            return AcceptScore.Wildcard;
        }

        if (offer.Type != "*" && !range.Type.Is(offer.Type))
        {
            return -1;
        }

        if (range.Subtype is "*")
        {
            return AcceptScore.Named;
        }

        var namesSubtype = offer.Subtype == "*" || range.Subtype.Is(offer.Subtype) || offer.NamesSuffixOf(range.Subtype);
        return namesSubtype ? AcceptScore.Named + 1 + agreed : -1;
    }

    /// <summary>Whether a range has a parameter, other than its weight, that the offer lacks.</summary>
    private static bool HasOtherParameters(MediaTypeOffer offer, ReadOnlySpan<char> parameters)
    {
        while (!parameters.IsEmpty)
        {
            var parameter = HeaderValueParser.Take(ref parameters, ';');
            var name = HeaderValueParser.Take(ref parameter, '=');
            if (!name.IsEmpty && !name.Is("q") && !HasParameter(offer, name))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasParameter(MediaTypeOffer offer, ReadOnlySpan<char> name)
    {
        foreach (var parameter in offer.Parameters)
        {
            if (name.Is(parameter.Name))
            {
                return true;
            }
        }

        return false;
    }
}
