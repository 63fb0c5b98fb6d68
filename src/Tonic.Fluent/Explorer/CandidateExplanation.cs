namespace Tonic.Fluent.Explorer;

/// <summary>What became of one route.</summary>
/// <param name="Route">The candidate, as the list of routes shows it.</param>
/// <param name="DroppedAt">The number of the step; null for the winner.</param>
/// <param name="Reason">Why it won or was dropped, as a sentence.</param>
internal sealed record CandidateExplanation(RouteSummary Route, int? DroppedAt, string Reason);
