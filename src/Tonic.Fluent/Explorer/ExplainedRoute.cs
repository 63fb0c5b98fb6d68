namespace Tonic.Fluent.Explorer;

/// <summary>What became of one route.</summary>
/// <param name="Route">The route.</param>
/// <param name="DroppedAt">The number of the step; null for the winner.</param>
/// <param name="Reason">A sentence.</param>
internal sealed record ExplainedRoute(RouteSummary Route, int? DroppedAt, string Reason);
