namespace Tonic.Fluent.Uris;

/// <summary>The time that one request has spent in regexes which have proved slow. Their own time-outs would add up without it.</summary>
internal sealed class RegexTimeBudget
{
    private static readonly TimeSpan Allowance = TimeSpan.FromMilliseconds(20);

    private TimeSpan _total;
    private TimeSpan _longest;

    /// <summary>The longest match does not count, since it may have been no more than a pause of the process.</summary>
    public bool IsSpent => _total - _longest > Allowance;

    /// <summary>Whether a regex has timed out twice on this path, so that the path is to blame if another one does.</summary>
    public bool PathIsSlow { get; set; }

    /// <summary>Only routing shares a budget: a handler may make any number of links.</summary>
    public static RegexTimeBudget Of(HttpContext? http)
    {
        if (http is null || http.GetEndpoint() is not null)
        {
            return new();
        }

        var budget = http.Features.Get<RegexTimeBudget>();
        if (budget is null)
        {
            budget = new();
            http.Features.Set(budget);
        }

        return budget;
    }

    public void Charge(TimeSpan time)
    {
        _total += time;
        if (time > _longest)
        {
            _longest = time;
        }
    }
}
