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
}
