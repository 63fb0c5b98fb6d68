namespace Tonic.Fluent.Model;

/// <summary>A <c>When</c> that was given as a function.</summary>
internal sealed class DelegateCondition(Func<RestContext, bool> holds, int otherwise, string? vary) : ICondition
{
    public int Otherwise => otherwise;

    public string? Vary => vary;

    public bool Holds(RestContext rest) => holds(rest);
}
