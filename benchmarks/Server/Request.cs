namespace Benchmarks.Server;

/// <summary>What a client sends. The path has no query and nothing escaped.</summary>
internal sealed record Request(string Method, string Path, params (string Name, string Value)[] Headers)
{
    public byte[] Content { get; init; } = [];

    public static Request Get(string path, string accept) => new("GET", path, ("Accept", accept));
}
