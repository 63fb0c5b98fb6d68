namespace Tonic.Fluent.Routing;

/// <summary>The order in which ASP.NET Core would show candidates to a policy. What has no URI of its own comes last.</summary>
internal sealed class CandidateOrderComparer(RouteTable table) : IComparer<Endpoint>
{
    public int Compare(Endpoint? x, Endpoint? y)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        var first = table.MatchableOf(x);
        var second = table.MatchableOf(y);
        if (first is null || second is null)
        {
            return (first is null).CompareTo(second is null);
        }

        var precedence = RouteRanking.ComparePrecedence(first, second);
        return precedence != 0 ? precedence : table.Policies.Compare(x, y);
    }
}
