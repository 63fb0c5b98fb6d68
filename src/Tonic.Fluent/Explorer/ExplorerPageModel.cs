namespace Tonic.Fluent.Explorer;

/// <summary>All that the explorer shows. The page and the JSON are both made from it.</summary>
/// <param name="Routes">In the order of mapping.</param>
/// <param name="Explanation">Null if no request was typed.</param>
internal sealed record ExplorerPageModel(RouteSummary[] Routes, RouteSelectionExplanation? Explanation);
