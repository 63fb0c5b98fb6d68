namespace Benchmarks.Apps;

internal sealed record Receipt(int Imported, int Total);
