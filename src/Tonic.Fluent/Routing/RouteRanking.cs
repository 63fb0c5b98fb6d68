using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Every order among routes: which one leads for a path, and which of those that fit a request wins. The leader is the best route whose
/// URI, method and <c>When</c>s fit. It settles which resource is meant: only routes of its shape go on to compete.
/// </summary>
internal static class RouteRanking
{
    /// <summary>By priority, then the more specific URI, then the first mapped.</summary>
    public static readonly Comparer<Route> LeaderFirst = Comparer<Route>.Create(CompareAsLeaders);

    /// <summary>What decides between routes that fit, the weightiest first.</summary>
    public enum Criterion
    {
        Priority,
        Conditions,
        Content,
        Media,
        Language,
        Sequence,
    }

    /// <summary>Negative if the first takes precedence: by priority, then by the more specific URI.</summary>
    public static int ComparePrecedence(MatchableEndpoint first, MatchableEndpoint second)
    {
        var order = first.Endpoint.Order.CompareTo(second.Endpoint.Order);
        return order != 0 ? order : string.CompareOrdinal(first.Uri.Pattern.Specificity, second.Uri.Pattern.Specificity);
    }

    public static bool Precedes(MatchableEndpoint first, MatchableEndpoint second) => ComparePrecedence(first, second) < 0;

    /// <summary>The winner of two. Of two that are not acceptable, one that keeps the reasons of both.</summary>
    public static RouteFitScore Better(in RouteFitScore first, in RouteFitScore second)
    {
        if (first.IsAcceptable != second.IsAcceptable)
        {
            return first.IsAcceptable ? first : second;
        }

        if (first.IsAcceptable)
        {
            return Compare(first, second).Sign >= 0 ? first : second;
        }

        return first with
        {
            Media = first.Media.IsRefused ? first.Media : second.Media,
            Language = first.Language.IsRefused ? first.Language : second.Language,
        };
    }

    /// <summary>The first criterion on which two routes differ. The sign is positive if the first route wins.</summary>
    public static (Criterion By, int Sign) Compare(in RouteFitScore first, in RouteFitScore second)
    {
        var standing = CompareStanding(first.Planned.Route, first.Exactness, second.Planned.Route, second.Exactness);
        if (standing.Sign != 0)
        {
            return standing;
        }

        if (first.Media.Score != second.Media.Score)
        {
            return (Criterion.Media, first.Media.Score.CompareTo(second.Media.Score));
        }

        if (first.Language.Score != second.Language.Score)
        {
            return (Criterion.Language, first.Language.Score.CompareTo(second.Language.Score));
        }

        return (Criterion.Sequence, second.Planned.Route.Sequence.CompareTo(first.Planned.Route.Sequence));
    }

    /// <summary>The part of <see cref="Compare"/> that comes before the client's preferences.</summary>
    public static (Criterion By, int Sign) CompareStanding(Route first, int firstExactness, Route second, int secondExactness)
    {
        if (first.Priority != second.Priority)
        {
            return (Criterion.Priority, first.Priority.CompareTo(second.Priority));
        }

        if (first.Conditions.Length != second.Conditions.Length)
        {
            return (Criterion.Conditions, first.Conditions.Length.CompareTo(second.Conditions.Length));
        }

        return (Criterion.Content, firstExactness.CompareTo(secondExactness));
    }

    /// <summary>The same for routes with no <c>When</c> between which only the order of mapping could ever decide.</summary>
    public static string TieKeyOf(Route route)
    {
        var accepts = string.Join(',', (route.Accepts?.Offers ?? []).Select(offer => offer.Text).Order(StringComparer.Ordinal));
        return $"{route.Method}\n{route.Shape}\n{route.Priority}\n{accepts}\n{route.Provides?.Key}\n{route.Languages?.Key}";
    }

    private static int CompareAsLeaders(Route first, Route second)
    {
        var precedence = ComparePrecedence(first, second);
        return precedence != 0 ? precedence : first.Sequence.CompareTo(second.Sequence);
    }
}
