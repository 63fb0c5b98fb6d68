using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.OpenApi;

public partial class InputFailureTests
{
    /// <summary>Each with the worst request that it can get. The document must list a 400 just if that is the answer.</summary>
    private static readonly Dictionary<string, (Action<RestBuilder> Map, string Request, int Status)> Cases = new()
    {
        ["nothing"] = (rest => rest.Get("/a").To((RestContext context, ILoggerFactory logs) => ""), "GET /a?x=y", 200),
        ["text in the path"] = (rest => rest.Get("/a/:id").To((string id) => ""), "GET /a/x", 200),
        ["number in the path"] = (rest => rest.Get("/a/:id").To((int id) => ""), "GET /a/x", 400),
        ["digits in the path"] = (rest => rest.Get("/a/([0-9]+)").To((int id) => ""), "GET /a/99999999999", 400),
        ["constrained number"] = (rest => rest.Get("/a/{id:int}").To((int id) => ""), "GET /a/99999999999", 404),
        ["wider constraint"] = (rest => rest.Get("/a/{id:long}").To((int id) => ""), "GET /a/99999999999", 400),
        ["required text"] = (rest => rest.Get("/a").To((string q) => ""), "GET /a", 400),
        ["optional text"] = (rest => rest.Get("/a").To((string? q, [FromHeader] string x = "") => ""), "GET /a?q=1&q=2", 200),
        ["optional number"] = (rest => rest.Get("/a").To((int? page) => ""), "GET /a?page=x", 400),
        ["list of text"] = (rest => rest.Get("/a").To((List<string> tags) => ""), "GET /a", 200),
        ["list of numbers"] = (rest => rest.Get("/a").To((int[] ids) => ""), "GET /a?ids=x", 400),
        ["member"] = (rest => rest.Get("/a").To(([AsParameters] Paging paging) => ""), "GET /a?page=x", 400),
        ["condition's parameter"] = (rest => rest.Get("/a/:id").ETag((int id) => id).To(() => ""), "GET /a/x", 400),
        ["body"] = (rest => rest.Post("/a").To((Pet pet) => ""), "POST /a", 400),
        ["formatted body"] = (rest => rest.Post("/a").To((Body<Pet> pet) => ""), "POST /a", 400),
        ["idempotency key"] = (rest => rest.Post("/a").Idempotent(required: true).To(() => ""), "POST /a", 400),
        ["rule"] = (rest => rest.Get("/a").To(([MaxLength(2)] string? q) => ""), "GET /a?q=long", 400),
        ["rule that is off"] = (rest => rest.Get("/a").To(([MaxLength(2)] string? q) => "").DisableValidation(), "GET /a?q=long", 200),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A400IsListedJustWhereInputCanFail(string name)
    {
        var (map, request, status) = Cases[name];
        await using var app = await TestApp.Start(app => map(app.MapTonic()), Validating);

        (await app.Send(request)).Is(status);
        Assert.All(await Document.OfApp(app => map(app.MapTonic()), Validating), document => Assert.Equal(
            status == 400, document.AllResponses(document.Operations.Single()).Contains("400 input problem", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task TheSchemaHasEveryMemberThatIsSent()
    {
        static void Map(WebApplication app) => app.MapTonic().Get("/a").To((int page, [MaxLength(2)] string q) => "");
        await using var app = await TestApp.Start(Map, Validating);
        var sent = (await app.Send("GET /a?page=x&q=long")).Is(400).Json.AsObject();
        sent.Remove("traceId");

        Assert.All(await Document.OfApp(Map, Validating), document =>
        {
            var problem = document.Resolve(document["GET /a"]["responses"]!["400"]!["content"]![0]!["schema"])["properties"]!.AsObject();
            var fault = document.Resolve(problem["invalid"]!["items"]);
            Assert.Superset(sent.Select(member => member.Key).ToHashSet(), problem.Select(member => member.Key).ToHashSet());
            Assert.Equal(
                sent["invalid"]![0]!.AsObject().Select(member => member.Key).Order(),
                fault["required"]!.AsArray().GetValues<string>().Order());
        });
    }

    [Fact]
    public async Task AHandlersOwn400KeepsItsSchemaAndItsDescription() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get("/own").To(Results<Ok<Pet>, BadRequest<string>> (int id) => TypedResults.BadRequest("no"));
            rest.Get("/empty").To(Results<Ok<Pet>, BadRequest> (int id) => TypedResults.BadRequest());
            rest.Get("/stated").To([ProducesResponseType(400, Description = "Odd")] (int id) => { });
        }),
        document =>
        {
            Assert.Equal("200 application/json Pet; 400 application/json string; default input problem", document.AllResponses("GET /own"));
            Assert.Equal("200 application/json Pet; 400 input problem", document.AllResponses("GET /empty"));
            Assert.Equal("204; 400 input problem", document.AllResponses("GET /stated"));
            Assert.Equal("Odd", (string?)document["GET /stated"]["responses"]!["400"]!["description"]);
        });

    [Fact]
    public async Task GeneratedJsonAloneGetsThePlainProblem() => Assert.All(
        await Document.OfApp(
            app => app.MapTonic().Post("/a").To((Pet pet) => { }),
            services => Validating(services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolver = FewTypes.Default))),
        document => Assert.Equal("204; 400 problem; 415 problem", document.AllResponses("POST /a")));

    private static void Validating(IServiceCollection services) => services.AddTonic().AddValidation().AddOpenApi().AddSwaggerGen();

    public sealed record Paging(int Page = 1);

    [JsonSerializable(typeof(Pet))]
    [JsonSerializable(typeof(ProblemDetails))]
    internal sealed partial class FewTypes : JsonSerializerContext;
}
