namespace Benchmarks;

/// <summary>A reason to stop that needs no stack trace: a bad argument, or a wrong answer.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
