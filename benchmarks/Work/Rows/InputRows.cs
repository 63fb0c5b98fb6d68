using Benchmarks.Apps;
using Benchmarks.Server;
using static Benchmarks.Work.Answers;

namespace Benchmarks.Work;

/// <summary>Binding and validation.</summary>
internal static class InputRows
{
    private const string Query = "?name=Ann&page=2&order=Newest";

    private static readonly Expected Found = new(200, Json, () => """{"name":"Ann","page":2,"order":1,"total":7}""");

    public static Row[] All { get; } =
    [
        new("query", "three query values: a string, an int and an enum", Request.Get("/search" + Query, Json), Found) { Limit = 0.95 },
        new("as-parameters", "the same by `[AsParameters]`", Request.Get("/search-object" + Query, Json), Found) { Limit = 0.95 },
        new("header", "a header", Request.Get("/header/7", Json).With(Handlers.NameHeader, "Bea"), UserNamed("Bea")) { Limit = 0.95 },
        new("validated", "a validated `POST` that answers 201",
            Request.PostJson("/members", """{"name":"Ann","email":"ann@example.com","age":30}"""),
            new Expected(201, Json, () => Ann).With("Location", "/members/7"))
        {
            Limit = 0.95,
            Setup = Setup.Validation,
            Proofs =
            [
                Invalid("""{"name":"","email":"ann@example.com","age":30}""", "field is required"),
                Invalid("""{"name":"Ann","email":"ann","age":30}""", "e-mail address"),
                Invalid("""{"name":"Ann","email":"ann@example.com","age":3}""", "between 18 and 130"),
            ],
        },
        new("post-10k", "a `POST` of 10 KB, in 4 KB segments",
            Request.PostJson("/imports", ListOfUsers(207)), new(200, Json, () => """{"imported":207,"total":214}"""))
        {
            Limit = 1.05,
        },
        new("400", "a bad query value (minimal APIs: `UseStatusCodePages`)",
            Request.Get("/search?name=Ann&page=two&order=Newest", Json), Problem(400))
        {
            Limit = 1.50,
            Setup = Setup.ProblemDetails,
            Proofs = [new(Request.Get("/search" + Query, Json), Found)],
        },
    ];

    private static Exchange Invalid(string json, string fault) => new(Request.PostJson("/members", json), new(400) { BodyPart = fault });
}
