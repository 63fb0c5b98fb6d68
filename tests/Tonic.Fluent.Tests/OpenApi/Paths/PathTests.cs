using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.OpenApi;

public class PathTests
{
    [Theory]
    [InlineData("/", "/")]
    [InlineData("/users/:id/", "/users/{id}")]
    [InlineData("/users/{id:int:min(1)}", "/users/{id}")]
    [InlineData("/foo/:?bar", "/foo /foo/{bar}")]
    [InlineData("/list/{page=1}", "/list /list/{page}")]
    [InlineData("/photos(/:id)(.:format)", "/photos /photos.{format} /photos/{id} /photos/{id}.{format}")]
    [InlineData("/flights/:from-:to", "/flights/{from}-{to}")]
    [InlineData("/repo/*path/edit", "/repo/{path}/edit")]
    [InlineData("/files/{**rest}", "/files /files/{rest}")]
    [InlineData("/t/(?<rest>.+)", "/t/{rest}")]
    [InlineData("/user/[0-9]+", "/user/{part1}")]
    [InlineData("/users/:id:activate", "/users/{id}:activate")]
    [InlineData(@"/seat/(?<row>\d+)(?<place>[a-f])", "/seat/{row_place}")]
    [InlineData("/~{user}", "/%7E{user}")]
    [InlineData(@"/a\{b\}\?", "/a%7Bb%7D%3F")]
    public async Task EveryNotationIsACleanTemplate(string uri, string paths) => Assert.All(
        await Document.Of(rest => rest.Get(uri).To(_ => Respond.Ok())),
        document => Assert.Equal(paths.Split(' ').Select(path => $"GET {path}"), document.Operations));

    [Theory]
    [InlineData("/a/([a-z]+)", "^[a-z]+$")]
    [InlineData(@"/a/(\d{4}-\d{1,2})", @"^\d{4}-\d{1,2}$")]
    [InlineData(@"/a/(cat|dog\.s)", @"^(?:cat|dog\.s)$")]
    [InlineData("/a/{x:regex(^[0-9]{{3}}$)}", "^[0-9]{3}$")]
    [InlineData("/a/:x", null)]
    [InlineData(@"/a/(\p{L}+)", null)]
    [InlineData("/a/([a-z-[aeiou]]+)", null)]
    [InlineData(@"/a/([\w-.]+)", null)]
    [InlineData("/a/((?i)[a-z]+)", null)]
    [InlineData("/a/([a-z])+", null)]
    [InlineData("/a/((?!new)[a-z]+)", null)]
    [InlineData(@"/a/{x:regex(\Aa\z)}", null)]
    public async Task APatternIsGivenWhereJavaScriptReadsItAlike(string uri, string? pattern) => Assert.All(
        await Document.Of(rest => rest.Get(uri).To((string x) => x)),
        document => Assert.Equal(pattern, (string?)document["GET /a/{x}"]["parameters"]![0]!["schema"]!["pattern"]));

    [Fact]
    public async Task EachFormHasItsOwnValuesTyped() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get(@"/events/(\d+)/:?part").Alias("/latest")
                .To((RestContext context, string? part, int? number, string q, [FromHeader(Name = "X-Key")] Guid? key) => "");
            rest.Get("/unbound/{id:int}/:name").To(_ => Respond.Ok());
            rest.Get("/both/:?id").To(([FromQuery] int? id) => "");
            rest.Get("/renamed/:?id").To(([FromRoute(Name = "id")] long? key) => "");
            rest.Get("/bundle/:?id").To(([AsParameters] Bundle bundle) => "");
        }),
        document =>
        {
            const string Rest = "query q string, header X-Key uuid?";
            Assert.Equal($"path number integer, path part string, {Rest}", document.Parameters("GET /events/{number}/{part}"));
            Assert.Equal($"path number integer, {Rest}", document.Parameters("GET /events/{number}"));
            Assert.Equal(Rest, document.Parameters("GET /latest"));
            Assert.Equal("path id integer, path name string", document.Parameters("GET /unbound/{id}/{name}"));
            Assert.Equal("path id string, query id integer?", document.Parameters("GET /both/{id}"));
            Assert.Equal("path id integer", document.Parameters("GET /renamed/{id}"));
            Assert.Equal("", document.Parameters("GET /renamed"));
            Assert.Equal("path id integer, query Page integer", document.Parameters("GET /bundle/{id}"));
            Assert.Equal("query Page integer", document.Parameters("GET /bundle"));
        });

    [Fact]
    public async Task AValueThatParsesItselfIsText() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get("/hosts/:address").To((System.Net.IPAddress address) => "");
            rest.Delete("/hosts/:ip").To((System.Net.IPAddress ip) => { });
        }),
        document => Assert.All(document.Operations, each => Assert.Equal("path address string", document.Parameters(each))));

    [Fact]
    public async Task GroupsAndMountsAreInThePath() => Assert.All(
        await Document.OfApp(app => app.MapGroup("/v{version:int}").MapTonic("/:shop").Mount("/pets").Get("/:id").To((Guid id) => "")),
        document => Assert.Equal(
            "path version integer, path shop string, path id uuid", document.Parameters("GET /v{version}/{shop}/pets/{id}")));

    [Fact]
    public async Task OnlyWhatWasMappedAndCanBeExpressedIsShown() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Get("/pets/([0-9]+)").Provides(Media.Json, Media.Xml).WithExtensions().To((int id) => new Pet(id, "Rex"));
            rest.Map("PURGE", "/pets/:id").To(() => { });
            rest.Map("QUERY", "/pets").To(() => "");
            rest.Map("head", "/ping").To(() => { });
            rest.Get("/hidden").To(() => "").ExcludeFromDescription();
            rest.MapExplorer();
        }),
        document => Assert.Equal(["GET /pets/{id}", "HEAD /ping"], document.Operations));

    [Fact]
    public async Task AnyUrisThatMapMakeAValidDocument()
    {
        string[] pieces =
            ["/", "/", "/", "a", ".", "-", "~", "/:x", "/:?y", "/*z", "(/:o)", "(.:f)", "([a-z]+)", @"\d", "(b|c)", "?", "{n:int}"];
        var random = new Random(7);
        List<string> mappable = [];
        foreach (var uri in Enumerable.Range(0, 60).Select(i => $"/p{i}{string.Concat(random.GetItems(pieces, 1 + (i % 6)))}"))
        {
            try
            {
                await using var app = await TestApp.StartTonic(rest => rest.Get(uri).To(_ => Respond.Ok()));
                mappable.Add(uri);
            }
            catch (RestMappingException)
            {
                // Not every run of pieces is a URI.
            }
        }

        var documents = await Document.Of(rest => mappable.ForEach(uri => rest.Get(uri).WithName(uri).To(_ => Respond.Ok())));

        Assert.InRange(mappable.Count, 30, 60);
        Assert.All(documents, document => Assert.InRange(document.Operations.Length, mappable.Count, int.MaxValue));
    }

    public sealed record Bundle(int? Id, int Page);
}
