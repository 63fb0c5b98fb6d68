using Benchmarks.Apps;
using Benchmarks.Server;

namespace Benchmarks.Work;

/// <summary>One piece of work: a request, and the answer that every contender must give to it.</summary>
internal sealed record Row(string Name, string Title, Request Request, Expected Expected)
{
    /// <summary>The most that Tonic may take, as a ratio to the table's baseline.</summary>
    public double? Limit { get; init; }

    /// <summary>The measurement whose allocation Tonic may not exceed.</summary>
    public (App App, Row? OtherRow)? AllocationLimit { get; init; }

    /// <summary>The other frameworks that do this work too. Minimal APIs and Tonic always do.</summary>
    public App[] Peers { get; init; } = [];

    public Setup Setup { get; init; }

    /// <summary>Other requests to the route, whose answers prove that it really validates, guards or chooses.</summary>
    public Exchange[] Proofs { get; init; } = [];

    public bool Suits(App app) => Peers.Contains(app) || !App.Peers.Contains(app);
}
