using Benchmarks.Server;

namespace Benchmarks.Work;

/// <summary>A request that is checked, but not timed.</summary>
internal sealed record Exchange(Request Request, Expected Expected);
