using System.Text;

namespace Benchmarks.Server;

/// <summary>What a client sends. The target may have a query; its path has nothing escaped.</summary>
internal sealed record Request(string Method, string Target, params (string Name, string Value)[] Headers)
{
    public byte[] Content { get; init; } = [];

    public static Request Get(string target, string accept) => new("GET", target, ("Accept", accept));

    public static Request PostJson(string target, string json) =>
        new("POST", target, ("Accept", "application/json"), ("Content-Type", "application/json"))
        {
            Content = Encoding.UTF8.GetBytes(json),
        };

    public Request With(string header, string value) => this with { Headers = [.. Headers, (header, value)] };
}
