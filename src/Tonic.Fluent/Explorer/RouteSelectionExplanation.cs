namespace Tonic.Fluent.Explorer;

/// <summary>What would become of a request.</summary>
/// <param name="Status">Null if a handler decides it.</param>
/// <param name="Summary">Who would answer it, or why it would be refused.</param>
internal sealed record RouteSelectionExplanation(int? Status, string Summary)
{
    /// <summary>Those of the answer's headers that routing decides.</summary>
    public Dictionary<string, string> Headers { get; init; } = [];

    /// <summary>What the winner's URI takes from the path.</summary>
    public Dictionary<string, string> Values { get; init; } = [];

    /// <summary>The winner first, then the routes that came nearest.</summary>
    public CandidateExplanation[] Candidates { get; init; } = [];
}
