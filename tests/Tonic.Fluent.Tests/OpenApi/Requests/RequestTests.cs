using Microsoft.AspNetCore.Mvc;
using static Tonic.Fluent.Tests.OpenApi.Media;

namespace Tonic.Fluent.Tests.OpenApi;

public class RequestTests
{
    private const string Form = "application/x-www-form-urlencoded";

    private static readonly Dictionary<string, (Action<RestBuilder> Map, string Body)> Cases = new()
    {
        ["none"] = (rest => rest.Post("/a").To((RestContext context, CancellationToken aborted) => { }), ""),
        ["parameter"] = (rest => rest.Post("/a").To((Pet pet) => { }), "application/json Pet"),
        ["own type"] = (rest => rest.Post("/a").Accepts("application/pet+json").To((Pet pet) => { }), "application/pet+json Pet"),
        ["Body<T>"] = (rest => rest.Post("/a").Accepts(Json, Xml).To((Body<Pet> pet) => { }), "application/json Pet, application/xml Pet"),
        ["Body<T> with no list"] = (rest => rest.Post("/a").To((Body<Pet> pet) => { }), "application/json Pet, application/xml Pet"),
        ["JSON string"] = (rest => rest.Post("/a").To(([FromBody] string name) => { }), "application/json string"),
        ["Consumes"] = (rest => rest.Post("/a").To([Consumes("text/csv")] (HttpRequest request) => { }), "text/csv string"),
        ["stream"] = (rest => rest.Post("/a").Accepts("image/*").To((Stream image) => { }), "image/* binary"),
        ["read by hand"] = (rest => rest.Post("/a").Accepts(Json).To(_ => Respond.Ok()), "application/json any"),
        ["text read by hand"] = (rest => rest.Post("/a").Accepts("text/csv").To(_ => Respond.Ok()), "text/csv string"),
        ["declared"] = (rest => rest.Post("/a").To(_ => Respond.Ok()).Accepts<Pet>(Xml), "application/xml Pet"),
        ["form"] = (rest => rest.Post("/a").Accepts(Form).To(([FromForm] string name, [FromForm] int age) => { }), $"{Form} name+age"),
        ["file"] = (rest => rest.Post("/a").To((IFormFile photo) => { }), "multipart/form-data photo"),
        ["file with an attribute"] = (
            rest => rest.Post("/a").To(([FromForm(Name = "picture")] IFormFile photo) => { }), "multipart/form-data picture"),
        ["list of files"] = (
            rest => rest.Post("/a").To((List<IFormFile> photos, [FromForm] List<int> ids) => { }), "multipart/form-data photos+ids"),
        ["form object"] = (rest => rest.Post("/a").Accepts(Form).To(([FromForm] Owner owner) => { }), $"{Form} Owner"),
        ["list"] = (rest => rest.Post("/a").To((List<int> ids) => { }), "application/json integer[]"),
        ["two routes"] = (
            rest =>
            {
                rest.Post("/a").Accepts(Form).To(([FromForm] string name) => { });
                rest.Post("/a").To((Pet pet) => { });
            },
            $"{Form} Pet, application/json Pet"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task ContentHasASchemaUnderEveryMediaType(string name) => Assert.All(await Document.Of(Cases[name].Map), document =>
    {
        Assert.Equal(Cases[name].Body, document.Body("POST /a"));
        Assert.Equal("", document.Parameters("POST /a"));
        Assert.Equal(Cases[name].Body.Length > 0, document.Responses("POST /a").Contains("415 problem", StringComparison.Ordinal));
    });

    [Fact]
    public async Task ContentIsRequiredUnlessItMayBeNull() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Post("/a").To((Body<Pet> pet) => { });
            rest.Put("/a").To((Body<Pet>? pet) => { });
        }),
        document => Assert.Equal(
            [true, false], document.Operations.Select(each => (bool?)document[each]["requestBody"]!["required"] == true)));

    [Fact]
    public async Task AFieldIsRequiredOnlyIfAFormWithoutItIsRefused() => Assert.All(
        await Document.Of(rest => rest.Post("/a").To(
            (IFormFile photo, IFormFile[] more, [FromForm] string name, [FromForm] bool agrees, [FromForm] int[] ids) => { })),
        document => Assert.Equal(
            ["name", "photo"],
            document["POST /a"]["requestBody"]!["content"]![0]!["schema"]!["required"]!.AsArray().GetValues<string>().Order()));

    [Fact]
    public async Task ParametersAreThoseThatTheBinderReads() => Assert.All(
        await Document.Of(rest => rest.Get("/a/:id")
            .Before(([FromHeader(Name = "X-Tenant")] Guid tenant, Version since, int? page) => (IResult?)null)
            .ETag((long id) => id)
            .To((List<int> ids, IReadOnlyList<Version> versions, int page, [FromQuery(Name = "v")] Version? version) => "")),
        document => Assert.Equal(
            "path id integer, query ids integer[]?, query versions string[]?, query page integer, query v string?, "
            + "header X-Tenant uuid, query since string, header If-None-Match string?",
            document.Parameters("GET /a/{id}")));

    [Fact]
    public async Task QueryIsLeftOutSinceOpenApiHasNoPlaceForIt() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get("/a").To(() => "");
            rest.Query("/a").To((Pet like) => like);
            rest.Query("/b").To((Pet like) => like);
        }),
        document => Assert.Equal(["GET /a"], document.Operations));
}
