using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using static Tonic.Fluent.Tests.OpenApi.Media;

namespace Tonic.Fluent.Tests.OpenApi;

public partial class MergingTests
{
    [Fact]
    public async Task RoutesOfOnePathAndMethodAreOneOperation() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get("/pets/:id").Provides(Html).To((int id, string skin, string lang) => "<p>");
            rest.Get("/Pets/{key}").Provides(Json, Xml).WithName("pet").WithSummary("One pet").WithDescription("By its id.")
                .WithTags("Pets").To((int key, string lang) => new Pet(key, "Rex"));
            rest.Delete("/pets/:number").To((long number) => { });
        }),
        document =>
        {
            var operation = document["GET /pets/{id}"];
            Assert.Equal(["DELETE /pets/{id}", "GET /pets/{id}"], document.Operations);
            Assert.Equal("200 text/html Pet, application/json Pet, application/xml Pet; 406 problem", document.Responses("GET /pets/{id}"));
            Assert.Equal("path id integer, query skin string?, query lang string", document.Parameters("GET /pets/{id}"));
            Assert.Equal("path id integer", document.Parameters("DELETE /pets/{id}"));
            Assert.Equal(
                "pet, One pet, By its id., Pets",
                $"{operation["operationId"]}, {operation["summary"]}, {operation["description"]}, {operation["tags"]![0]}");
        });

    [Fact]
    public async Task WhatRoutesDisagreeOnIsLeftOpen() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get("/a/{id:int}").To((int id) => new Pet(id, "Rex"));
            rest.Get("/a/:name").To((string name) => new Owner(name));
        }),
        document =>
        {
            Assert.Equal("path id string", document.Parameters("GET /a/{id}"));
            Assert.Equal("200 application/json any", document.Responses("GET /a/{id}"));
        });

    [Fact]
    public async Task AFormThatAnotherRouteHidesAddsNothing() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get("/files/{**path}").To((string? path) => new byte[1]);
            rest.Get("/files").To(() => new Owner("ann"));
        }),
        document => Assert.Equal("200 application/json Owner", document.Responses("GET /files")));

    [Fact]
    public async Task TheFullestPathHasTheNameAndTheOthersANumber() => Assert.All(
        await Document.OfApp(app =>
        {
            app.MapTonic().Get("/a/:?id").Alias("/b").WithName("find").To((int? id) => "");
            app.MapGet("/c", () => "").WithName("find_2");
        }),
        document => Assert.Equal(
            ["find_3", "find", "find_4", "find_2"], document.Operations.Select(each => (string?)document[each]["operationId"])));

    [Fact]
    public async Task OtherEndpointsAreUntouchedAndNameTheSharedPath()
    {
        static void Plain(WebApplication app)
        {
            app.MapPut("/pets/{petId}", (int petId, Pet pet) => { }).WithName("put");
            app.MapGet("/tags/{tag}", (string tag) => tag);
        }

        var alone = await Document.OfApp(Plain);
        var beside = await Document.OfApp(app =>
        {
            app.MapTonic().Get("/pets/:id").To((int id) => "");
            app.MapTonic().Get(@"/tags/(\d+)").To((int tag) => tag);
            Plain(app);
        });

        Assert.All(alone.Zip(beside), pair =>
        {
            Assert.Equal(["GET /pets/{petId}", "GET /tags/{tag}", "PUT /pets/{petId}"], pair.Second.Operations);
            Assert.All(pair.First.Operations, each => Assert.Equal(pair.First[each].ToJsonString(), pair.Second[each].ToJsonString()));
        });
    }

    [Fact]
    public async Task TheOrderOfRegistrationMakesNoDifference()
    {
        static void Map(WebApplication app) => app.MapTonic().Put("/pets/:?id").Provides(Xml).To((int? id, Pet pet) => pet);

        var first = await Document.OfApp(Map);
        var last = await Document.OfApp(Map, services => services.AddSwaggerGen().AddOpenApi().AddTonic().AddTonic());

        Assert.All(first.Zip(last), pair => Assert.True(JsonNode.DeepEquals(pair.First.Root, pair.Second.Root)));
    }

    [Fact]
    public async Task EachDocumentHasTheRoutesOfItsGroup() => Assert.All(
        await Document.OfApp(
            app =>
            {
                var rest = app.MapTonic();
                rest.Get("/pets").Provides("application/vnd.one+json").WithGroupName("v1").To(() => new Owner("ann"));
                rest.Get("/pets").Provides("application/vnd.two+json").WithGroupName("v2").To(() => new Pet(1, "Rex"));
                rest.Get("/pets").Provides(Html).To(() => "");
            },
            services => services.AddTonic().AddOpenApi("v2").AddSwaggerGen(options => options.SwaggerDoc("v2", new() { Title = "Pets" })),
            name: "v2"),
        document => Assert.Equal("200 application/vnd.two+json Pet, text/html Pet; 406 problem", document.Responses("GET /pets")));

    [Fact]
    public async Task AClassIsTheTagAndItsAttributesCount() => Assert.All(
        await Document.Of(rest => rest.MapResource<Kennel>()),
        document =>
        {
            Assert.Equal("200 application/xml Pet; 404 problem; 406 problem; 409 problem", document.Responses("GET /kennel/{id}"));
            Assert.Equal("Kennel", (string?)document["GET /kennel/{id}"]["tags"]![0]);
            Assert.Equal("Who is in", (string?)document["GET /kennel/{id}"]["summary"]);
        });

    [Fact]
    public async Task ATransformerOnAnyRouteRunsOnceForEachPath()
    {
        var documents = await Document.Of(rest =>
        {
            rest.AddOpenApiOperationTransformer((operation, _, _) => Task.FromResult(operation.Summary += "scope "));
            rest.Get("/a/:?id").Provides(Json).To(_ => Respond.Ok());
            rest.Get("/a/:?id").Provides(Xml).To(_ => Respond.Ok())
                .AddOpenApiOperationTransformer((operation, _, _) => Task.FromResult(operation.Description += "route "));
        });

        Assert.Equal(
            ["scope route ", "scope route "],
            documents[0].Operations.Select(each => $"{documents[0][each]["summary"]}{documents[0][each]["description"]}"));
    }

    [Fact]
    public async Task JsonOptionsThatListOnlyTheAppsTypesDoNotBreakTheDocument()
    {
        await using var app = await TestApp.Start(
            app =>
            {
                app.MapOpenApi();
                app.MapTonic().Put("/pets/:id").Accepts(Json).To(_ => Respond.Ok()).Produces<Pet>();
            },
            services => services.AddTonic().AddOpenApi()
                .ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolver = PetJson.Default));

        var document = new Document("Microsoft", (await app.Send("GET /openapi/v1.json")).Is(200).Json);

        Assert.StartsWith("200 application/json Pet; 415 application/problem+json", document.Responses("PUT /pets/{id}"));
    }

    [Uri("/kennel/:id")]
    public sealed class Kennel
    {
        [Provides(Xml), EndpointSummary("Who is in"), ProducesResponseType(409)]
        public static Task<Pet?> GetAsync(int id) => Task.FromResult<Pet?>(new(id, "Rex"));
    }

    [JsonSerializable(typeof(Pet))]
    private sealed partial class PetJson : JsonSerializerContext;
}
