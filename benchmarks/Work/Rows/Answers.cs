namespace Benchmarks.Work;

/// <summary>The answers that rows of several topics expect.</summary>
internal static class Answers
{
    public const string Json = "application/json";
    public const string Ann = """{"id":7,"name":"Ann","email":"ann@example.com"}""";

    public static Expected OneUser { get; } = new(200, Json, () => Ann);

    public static Expected UserNamed(string name) => new(200, Json, () => Ann.Replace("Ann", name));

    public static Expected Problem(int status) => new(status, "application/problem+json") { BodyPart = $"\"status\":{status}" };

    public static string ListOfUsers(int count) =>
        $"[{string.Join(',', Enumerable.Range(1, count).Select(id => Ann.Replace("7", $"{id}")))}]";
}
