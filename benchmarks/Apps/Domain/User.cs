namespace Benchmarks.Apps;

/// <summary>The object that travels: 47 bytes as JSON. It has no constructor because XmlSerializer could not use one.</summary>
public sealed class User
{
    public int Id { get; init; }
    public string Name { get; init; } = "Ann";
    public string Email { get; init; } = "ann@example.com";
}
