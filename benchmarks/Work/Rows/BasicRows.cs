using Benchmarks.Apps;
using Benchmarks.Server;
using static Benchmarks.Work.Answers;

namespace Benchmarks.Work;

/// <summary>The simplest routes, on which the other frameworks are compared too.</summary>
internal static class BasicRows
{
    private const string BrowserAccept = "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,image/apng,"
        + "*/*;q=0.8,application/signed-exchange;v=b3;q=0.7";

    public static Row SmallJson { get; } = new("json", "`GET /users/:id`, a 47-byte object", Request.Get("/users/7", Json), OneUser)
    {
        Limit = 1.05,
        AllocationLimit = (App.Minimal, null),
        Peers = App.Peers,
    };

    public static Row Negotiated { get; } = new(
        "negotiated", "the same, choosing JSON or XML", Request.Get("/negotiated/7", "application/json, text/plain, */*"), OneUser)
    {
        Limit = 1.15,
        AllocationLimit = (App.Tonic, SmallJson),
        Peers = App.Peers,
    };

    public static Row[] All { get; } =
    [
        SmallJson,
        Negotiated,
        new("post", "`POST` of that object, echoed", Request.PostJson("/users", Ann), OneUser) { Limit = 1.10, Peers = App.Peers },
        new("regex", "a regex URI", Request.Get("/names/ann-1", Json), UserNamed("ann-1")) { Limit = 1.25, Peers = App.Peers },
        new("text", "a constant string", Request.Get("/greeting", "*/*"), new(200, "text/plain", () => Users.Greeting))
        {
            Limit = 1.30,
            Peers = App.Peers,
        },
        new("controller", "a controller class (minimal APIs and Carter: a lambda)", Request.Get("/classes/7", Json), OneUser)
        {
            Peers = App.Peers,
        },
        new("browser", "a browser's long `Accept`", Request.Get("/users/7", BrowserAccept), OneUser) { Peers = App.Peers },
        new("xml", "XML (the peers: `XmlSerializer`)",
            Request.Get("/xml/7", "application/xml"), new(200, "application/xml", () => "id=7 name=Ann email=ann@example.com"))
        {
            Peers = [App.Carter, App.Mvc],
        },
        new("list", "a list of 10,000, streamed", Request.Get("/everyone", Json), new(200, Json, () => ListOfUsers(10_000)))
        {
            Limit = 1.00,
            Peers = App.Peers,
        },
    ];
}
