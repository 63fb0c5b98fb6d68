using System.Xml.Serialization;

namespace Benchmarks.Apps;

/// <summary>What the handlers of every contender call, so that only the frameworks differ.</summary>
internal static class Users
{
    public const string Greeting = "Hello, World!";
    public const string Version = "v1";
    public const string Tag = $"\"{Version}\"";

    private static readonly Lazy<List<User>> Everyone = new(() => [.. Enumerable.Range(1, 10_000).Select(Find)]);
    private static readonly Lazy<XmlSerializer> Serializer = new(() => new(typeof(User)));

    public static List<User> All => Everyone.Value;

    public static User Find(int id) => new() { Id = id };

    public static User Named(string name) => new() { Id = 7, Name = name };

    public static string ToCsv(User user) => $"id,name,email\n{user.Id},{user.Name},{user.Email}\n";

    /// <summary>For the contenders that have no XML of their own.</summary>
    public static ReadOnlyMemory<byte> ToXml(object? user)
    {
        var xml = new MemoryStream();
        Serializer.Value.Serialize(xml, user);
        return xml.GetBuffer().AsMemory(0, (int)xml.Length);
    }
}
