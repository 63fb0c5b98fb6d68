using System.Text;
using Benchmarks.Apps;
using Benchmarks.Server;

namespace Benchmarks.Work;

/// <summary>Everything that is timed, with Tonic's limits.</summary>
internal static class Rows
{
    private const string Json = "application/json";
    private const string Ann = """{"id":7,"name":"Ann","email":"ann@example.com"}""";
    private const string BrowserAccept = "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,image/apng,"
        + "*/*;q=0.8,application/signed-exchange;v=b3;q=0.7";

    private static readonly Expected OneUser = new(200, Json, () => Ann);
    private static readonly Expected NamedUser = new(200, Json, () => Ann.Replace("Ann", "ann-1"));

    public static Row SmallJson { get; } = new("json", "`GET /users/:id`, a 47-byte object", Request.Get("/users/7", Json), OneUser)
    {
        Limit = 1.05,
        AllocationLimit = (App.Minimal, null),
    };

    public static Row Negotiated { get; } = new(
        "negotiated", "the same, choosing JSON or XML", Request.Get("/negotiated/7", "application/json, text/plain, */*"), OneUser)
    {
        Limit = 1.15,
        AllocationLimit = (App.Tonic, SmallJson),
    };

    /// <summary>The rows on which the contenders are compared.</summary>
    public static Row[] Compared { get; } =
    [
        SmallJson,
        Negotiated,
        new("post", "`POST` of that object, echoed",
            new("POST", "/users", ("Accept", Json), ("Content-Type", Json)) { Content = Encoding.UTF8.GetBytes(Ann) }, OneUser)
        {
            Limit = 1.10,
        },
        new("regex", "a regex URI", Request.Get("/names/ann-1", Json), NamedUser) { Limit = 1.25 },
        new("text", "a constant string", Request.Get("/greeting", "*/*"), new(200, "text/plain", () => Users.Greeting)) { Limit = 1.30 },
        new("controller", "a controller class (minimal APIs and Carter: a lambda)", Request.Get("/classes/7", Json), OneUser),
        new("304", "a 304 (the peers: by hand)",
            new("GET", "/tagged/7", ("Accept", Json), ("If-None-Match", Users.Tag)), new(304, Body: () => "", Tag: Users.Tag)),
        new("406", "a 406 (minimal APIs: by hand; MVC: no body)", Request.Get("/strict/7", "image/png"), new(406))
        {
            Without = [App.Carter, App.FastEndpoints],
        },
        new("browser", "a browser's long `Accept`", Request.Get("/users/7", BrowserAccept), OneUser),
        new("xml", "XML (the peers: `XmlSerializer`)",
            Request.Get("/xml/7", "application/xml"), new(200, "application/xml", () => "id=7 name=Ann email=ann@example.com"))
        {
            Without = [App.FastEndpoints],
        },
        new("list", "a list of 10,000, streamed", Request.Get("/everyone", Json), new(200, Json, ListOfUsers)) { Limit = 1.00 },
    ];

    /// <summary>The rows on which a <see cref="LargeApp"/> of many routes is compared with one of few.</summary>
    public static Row[] Scaled { get; } =
    [
        new("hit", "a route with a placeholder", Request.Get("/r1/7", Json), OneUser) { Limit = 1.30 },
        new("regex-hit", "a regex route", Request.Get("/r10/ann-1", Json), NamedUser) { Limit = 1.30 },
        new("404", "a 404", Request.Get("/nothing/7", Json), new(404)) { Limit = 1.30 },
        new("regex-404", "a 404 that a regex decides", Request.Get("/r10/ann-x", Json), new(404)) { Limit = 1.30 },
        new("405", "a 405", new("DELETE", "/r1/7"), new(405)) { Limit = 1.30 },
    ];

    public static Row[] All { get; } = [.. Compared, .. Scaled];

    public static Row Named(string name) => All.Single(row => row.Name == name);

    private static string ListOfUsers() => $"[{string.Join(',', Enumerable.Range(1, 10_000).Select(id => Ann.Replace("7", $"{id}")))}]";
}
