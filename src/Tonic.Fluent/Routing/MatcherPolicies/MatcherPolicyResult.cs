namespace Tonic.Fluent.Routing;

/// <summary>What the app's other matcher policies have made of a request.</summary>
/// <param name="Candidates">Those that they leave.</param>
internal readonly record struct MatcherPolicyResult(CandidateRoutes Candidates)
{
    /// <summary>Set if they have ended the match themselves.</summary>
    public RoutingResult? Decided { get; init; }

    public IReadOnlyDictionary<Route, CandidateReplacement>? Replacements { get; init; }

    /// <summary>What they were shown; null if they have had no say.</summary>
    public MatcherPolicyCandidates? Shown { get; init; }
}
