using Microsoft.AspNetCore.Http.HttpResults;
using static Tonic.Fluent.Tests.OpenApi.Media;
using Own = Tonic.Fluent.HttpResults;

namespace Tonic.Fluent.Tests.OpenApi;

public class ResponseTests
{
    private const string Negotiated = "200 application/json Pet, application/xml Pet; 406 problem";

    private static readonly Pet Rex = new(1, "Rex");

    private static readonly Dictionary<string, (Action<RestRoute> Map, string Responses)> Cases = new()
    {
        ["value"] = (route => route.To(() => Rex), "200 application/json Pet"),
        ["list"] = (route => route.To(() => new[] { Rex }), "200 application/json Pet[]"),
        ["negotiated"] = (route => route.Provides(Json, Xml).To(() => Rex), Negotiated),
        ["accepts on a read"] = (route => route.Accepts(Json, Xml).To(() => Rex), Negotiated),
        ["task"] = (route => route.Provides(Json, Xml).To(() => Task.FromResult(Rex)), Negotiated),
        ["tuple"] = (route => route.Provides(Json, Xml).To(() => (200, Rex)), Negotiated),
        ["tuple in a task"] = (route => route.To(() => new ValueTask<(int, Pet)>((200, Rex))), "200 application/json Pet"),
        ["tuple with its status"] = (route => route.To(() => (201, Rex)).Produces<Pet>(201), "201 application/json Pet"),
        ["nullable"] = (route => route.To(Pet? () => null), "200 application/json Pet; 404 problem"),
        ["nullable number"] = (route => route.To(int? () => null), "200 application/json integer; 404 problem"),
        ["void"] = (route => route.To(() => { }), "204"),
        ["bare task"] = (route => route.To(() => Task.CompletedTask), "204"),
        ["void that writes"] = (route => route.To(() => { }).Produces<string>(200, "text/csv"), "200 text/csv string"),
        ["string"] = (route => route.To(() => ""), "200 text/plain string"),
        ["string as a page"] = (route => route.Provides(Html, "*").To(() => ""), "200 text/html string"),
        ["string as JSON"] = (route => route.Provides(Json, "*").To(() => "{}"), "200 application/json any"),
        ["bytes"] = (route => route.To(() => new byte[1]), "200 application/octet-stream binary"),
        ["stream"] = (route => route.Provides("image/png").To(() => new MemoryStream()), "200 image/png binary; 406 problem"),
        ["view"] = (route => route.View<PetPage>().To(() => Rex), "200 text/html string; 406 problem"),
        ["view beside JSON"] = (
            route => route.Provides(Json).View<PetPage>().To(() => Rex), "200 application/json Pet, text/html Pet; 406 problem"),
        ["Ok<T>"] = (route => route.Provides(Json, Xml).To(() => TypedResults.Ok(Rex)), Negotiated),
        ["Ok"] = (route => route.To(() => TypedResults.Ok()), "200"),
        ["Created<T>"] = (route => route.Provides(Xml, "*").To(() => TypedResults.Created("/1", Rex)), "201 application/xml Pet"),
        ["union"] = (
            route => route.Provides(Xml, "*").To(Results<Ok<Pet>, NotFound, BadRequest<Owner>> () => TypedResults.NotFound()),
            "200 application/xml Pet; 400 application/json Owner; 404"),
        ["error with a string"] = (
            route => route.To(Results<Ok<Pet>, BadRequest<string>, Conflict<byte[]>> () => null!),
            "200 application/json Pet; 400 application/json string; 409 application/json string"),
        ["JSON string"] = (route => route.Provides(Xml, "*").To(() => TypedResults.Json("")), "200 application/json string"),
        ["challenge"] = (
            route => route.To(Results<Ok<Pet>, UnauthorizedHttpResult, ForbidHttpResult> () => null!),
            "200 application/json Pet; 401; 403"),
        ["nullable result"] = (route => route.To(RestResult? () => null), "200 application/json any; 404 problem"),
        ["union with Tonic's"] = (
            route => route.To(Task<Results<Ok<Pet>, Own.NotFound, Own.SeeOther>> () => null!).Produces(404),
            "200 application/json Pet; 303; 404 problem"),
        ["union of errors"] = (route => route.To(Results<Own.NotFound, Own.Conflict> () => null!), "404 problem; 409 problem"),
        ["file"] = (route => route.To(Results<FileStreamHttpResult, NotFound> () => null!), "200 application/octet-stream binary; 404"),
        ["JSON or redirect"] = (
            route => route.To(Results<JsonHttpResult<Pet>, RedirectHttpResult> () => null!), "200 application/json Pet; 302"),
        ["content"] = (route => route.Provides(Html, "*").To(() => TypedResults.Content("")), "200 text/html string"),
        ["Tonic's Created"] = (route => route.To((int id) => new Own.Created()).Produces<Pet>(201), "201 application/json Pet"),
        ["Tonic's NoContent"] = (route => route.To(() => new Own.NoContent()), "204"),
        ["any result"] = (route => route.Provides(Json, "*").To(_ => Respond.Ok()), "200 application/json any"),
        ["any result, declared"] = (route => route.Provides(Json, Xml).To(_ => Respond.Ok()).Produces<Pet>(), Negotiated),
        ["any result, no body"] = (route => route.To(_ => Respond.NoContent()).Produces(204).Produces(404), "204; 404 problem"),
        ["any result, errors only"] = (route => route.To(_ => Respond.Ok()).ProducesProblem(409), "200 application/json any; 409 problem"),
        ["another type"] = (route => route.After((_, _) => new Owner("")).To(() => Rex).Produces<Owner>(), "200 application/json Owner"),
        ["events"] = (
            route => route.To(() => TypedResults.ServerSentEvents(AsyncEnumerable.Empty<Pet>())), "200 text/event-stream PetSseItem"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task AHandlerIsDescribedByWhatItSends(string name) => Assert.All(
        await Document.Of(rest => Cases[name].Map(rest.Get("/a"))),
        document => Assert.Equal(Cases[name].Responses, document.Responses("GET /a").Replace("SseItemOfPet", "PetSseItem")));

    [Fact]
    public async Task EachOfTonicsResultTypesIsDescribedByItsOwnStatus()
    {
        object allow = new[] { "GET" };
        var results = typeof(Own.Ok).Assembly.GetExportedTypes().Where(type => type.Namespace == typeof(Own.Ok).Namespace)
            .Select(type => type.GetConstructors()[0])
            .Select(make => (RestResult)make.Invoke([.. make.GetParameters().Select(each => each.ParameterType.IsArray ? allow : "x")]))
            .ToArray();

        var documents = await Document.Of(rest =>
            Array.ForEach(results, result => rest.Get($"/{result.GetType().Name}").To((Delegate)Returning((dynamic)result))));

        Assert.NotEmpty(results);
        Assert.All(documents, document =>
            Assert.All(results, result => Assert.Equal($"{result.StatusCode}", document.Statuses($"GET /{result.GetType().Name}"))));
    }

    [Theory]
    [InlineData("GET /plain", "200")]
    [InlineData("GET /lang", "200 406")]
    [InlineData("GET /default", "200")]
    [InlineData("GET /hashed", "200 304")]
    [InlineData("GET /dated", "200 304")]
    [InlineData("GET /guarded", "200 304 401")]
    [InlineData("PUT /guarded", "204 401 412 415 428")]
    [InlineData("DELETE /guarded", "204 401 412 428")]
    [InlineData("GET /guarded/open", "200 304")]
    [InlineData("GET /when", "200 403")]
    [InlineData("GET /when/else", "200")]
    [InlineData("POST /anything", "204")]
    public async Task ConditionsAddTheirStatuses(string operation, string statuses) => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get("/plain").Cache(5).To(() => "");
            rest.Get("/lang").Lang("en").To(() => "");
            rest.Get("/default").Provides(Html).To(() => "");
            rest.Get("/default").To(() => "");
            rest.Get("/hashed").ETag().To(() => "");
            rest.Get("/dated").LastModified(_ => null).To(() => "");
            var guarded = rest.Mount("/guarded").Secure().Accepts(Json).ETag(_ => "1").RequirePrecondition();
            guarded.Get("/").To(() => "");
            guarded.Put("/").To(() => { });
            guarded.Delete("/").To(() => { });
            guarded.Get("/open").AllowAnonymous().To(() => "");
            rest.Get("/when").Alias("/when/else").When(_ => false, otherwise: 403).To(() => "");
            rest.Get("/when/else").To(() => "");
            rest.Post("/anything").Accepts("*/*").To(() => { });
        }),
        document => Assert.Equal(statuses, document.Statuses(operation)));

    [Theory]
    [InlineData("GET /hashed", "header If-None-Match string?")]
    [InlineData("GET /tagged", "header If-None-Match string?")]
    [InlineData("PUT /tagged", "header If-Match string?, header If-None-Match string?")]
    [InlineData("DELETE /tagged", "header if-match string, header If-None-Match string?")]
    [InlineData("GET /dated", "header If-Modified-Since string?")]
    [InlineData("POST /once", "header Idempotency-Key string?")]
    [InlineData("PUT /once", "header Idempotency-Key string")]
    [InlineData("GET /plain", "")]
    public async Task TheHeadersThatConditionsReadAreParameters(string operation, string parameters) => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get("/plain").Cache(5).To(() => "");
            rest.Get("/hashed").ETag().To(() => "");
            rest.Get("/dated").LastModified(_ => null).To(() => "");
            rest.Post("/once").Idempotent().To(() => { });
            rest.Put("/once").Idempotent(required: true).To(() => { });
            var tagged = rest.Mount("/tagged").ETag(_ => "1");
            tagged.Get("/").To(() => "");
            tagged.Put("/").RequirePrecondition().To(() => { });
            tagged.Delete("/").To(([Microsoft.AspNetCore.Mvc.FromHeader(Name = "if-match")] string tag) => { });
        }),
        document => Assert.Equal(parameters, document.Parameters(operation)));

    [Fact]
    public async Task NullIsA404AndNoValueOfThe200()
    {
        var documents = await Document.Of(rest =>
        {
            rest.Get("/bare").To([EndpointSummary("Kept")] Pet? () => null);
            rest.Get("/task").To(Task<Pet?> () => Task.FromResult<Pet?>(null));
            rest.Get("/text").To(string? () => null);
            rest.Get("/number").To(int? () => null);
            rest.Get("/list").To(List<Pet>? () => null);
        });

        Assert.All(documents, document =>
        {
            Assert.All(document.Operations, operation => Assert.Equal("200 404", document.Statuses(operation)));
            Assert.All(document.Operations, operation =>
                Assert.DoesNotContain("null", document[operation]["responses"]!["200"]!.ToJsonString(), StringComparison.Ordinal));
            Assert.Equal("Kept", (string?)document["GET /bare"]["summary"]);
        });
    }

    private static Func<T> Returning<T>(T result) => () => result;
}
