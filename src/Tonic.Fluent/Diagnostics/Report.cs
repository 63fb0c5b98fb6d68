using System.Text.Json;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Diagnostics;

/// <summary>All that the explorer shows. The page and the JSON are both made from it.</summary>
/// <param name="Routes">In the order of mapping.</param>
/// <param name="Explanation">Null if no request was typed.</param>
internal sealed record Report(RouteSummary[] Routes, Explanation? Explanation);

/// <summary>What would become of a request.</summary>
/// <param name="Status">Null if a handler decides it.</param>
/// <param name="Summary">A sentence or two.</param>
internal sealed record Explanation(int? Status, string Summary)
{
    /// <summary>Those of the answer's headers that routing decides.</summary>
    public Dictionary<string, string> Headers { get; init; } = [];

    /// <summary>What the winner's URI takes from the path.</summary>
    public Dictionary<string, string> Values { get; init; } = [];

    /// <summary>The winner first, then the routes that came nearest.</summary>
    public Candidate[] Candidates { get; init; } = [];
}

/// <summary>What became of one route.</summary>
/// <param name="Route">The route.</param>
/// <param name="DroppedAt">The number of the step; null for the winner.</param>
/// <param name="Reason">A sentence.</param>
internal sealed record Candidate(RouteSummary Route, int? DroppedAt, string Reason);

/// <summary>Keeps the JSON the same whatever the app's options are, and in a native app.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, WriteIndented = true)]
[JsonSerializable(typeof(Report))]
internal sealed partial class ReportJson : JsonSerializerContext;
