using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.Net;
using Microsoft.AspNetCore.TestHost;

namespace Tonic.Fluent.Tests.Manual;

/// <summary>The tutorial's app as it stands after each step, held against the exchanges that the page shows for that step.</summary>
public class TutorialExamples
{
    private const int LastStep = 8;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public async Task Each_exchange_is_what_the_app_answers(int step)
    {
        await using var app = Build(step);
        await app.StartAsync();
        using var client = app.GetTestClient();
        var exchanges = ShownExchange.In("docs/tutorial.md", heading: $"## {step}. ");

        Assert.NotEmpty(exchanges);
        foreach (var exchange in exchanges)
        {
            await exchange.AssertTrueOf(client);
        }
    }

    [Fact]
    public async Task The_document_says_what_the_page_says()
    {
        await using var app = Build(LastStep);
        await app.StartAsync();
        using var client = app.GetTestClient();

        var paths = (await Answer.To(client, "GET /openapi/v1.json", null)).Is(200).Json["paths"];

        var get = paths["/books/{id}"]["get"]["responses"];
        Assert.Equal(["application/json", "application/xml"], get["200"]["content"].AsObject().Select(type => type.Key));
        Assert.NotNull(get["304"]);
        Assert.All(["412", "428"], status => Assert.NotNull(paths["/books/{id}"]["patch"]["responses"][status]));
        Assert.EndsWith("/Book", (string)paths["/books"]["post"]["responses"]["201"]["content"]["application/json"]["schema"]["$ref"]);
        (await Answer.To(client, "GET /_tonic", null)).Is(200);
    }

    private static WebApplication Build(int step)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { EnvironmentName = Environments.Development });
        builder.WebHost.UseTestServer();
        if (step == LastStep)
        {
            #region tutorial-add-openapi
            builder.Services.AddOpenApi();
            #endregion
        }

        #region tutorial-start
        builder.Services.AddTonic();
        builder.Services.AddValidation();
        builder.Services.AddSingleton<Shelf>();
        var app = builder.Build();
        var rest = app.MapTonic();
        #endregion

        MapGet(rest, step);
        MapPost(app, rest, step);
        if (step >= 5)
        {
            MapPatch(rest);
        }

        return app;
    }

    private static void MapGet(RestBuilder rest, int step)
    {
        if (step <= 2)
        {
            #region tutorial-get
            rest.Get("/books/:id").To((int id, Shelf shelf) => shelf.Find(id)?.Book);
            #endregion
        }
        else if (step == 3)
        {
            #region tutorial-get-xml
            rest.Get("/books/:id")
                .Provides("application/json", "application/xml").WithExtensions()
                .To((int id, Shelf shelf) => shelf.Find(id)?.Book);
            #endregion
        }
        else
        {
            #region tutorial-get-etag
            rest.Get("/books/:id")
                .Provides("application/json", "application/xml").WithExtensions()
                .ETag((int id, Shelf shelf) => shelf.Find(id)?.Version)
                .To((int id, Shelf shelf) => shelf.Find(id)?.Book);
            #endregion
        }
    }

    private static void MapPost(WebApplication app, RestBuilder rest, int step)
    {
        if (step is >= 2 and <= 5)
        {
            #region tutorial-post
            rest.Post("/books").To((Book book, Shelf shelf) => Respond.Created($"/books/{shelf.Add(book)}", book));
            #endregion
        }
        else if (step is 6 or 7)
        {
            #region tutorial-post-idempotent
            rest.Post("/books")
                .Idempotent()
                .To((Book book, Shelf shelf) => Respond.Created($"/books/{shelf.Add(book)}", book));
            #endregion
        }
        else if (step == LastStep)
        {
            #region tutorial-post-described
            rest.Post("/books")
                .Idempotent()
                .To((Book book, Shelf shelf) => Respond.Created($"/books/{shelf.Add(book)}", book))
                .Produces<Book>(201);

            app.MapOpenApi();
            rest.MapExplorer();
            #endregion
        }
    }

    private static void MapPatch(RestBuilder rest)
    {
        #region tutorial-patch
        rest.Patch("/books/:id").RequirePrecondition().To((int id, MergePatch<Book> patch, Shelf shelf, RestContext r) =>
        {
            var old = shelf.Find(id);
            if (old is null)
            {
                return Respond.NotFound();
            }

            var changed = new Entry(patch.ApplyTo(old.Book), old.Version + 1);
            return r.PreconditionsHold($"{old.Version}") && shelf.TryReplace(id, old, changed)
                ? Respond.Ok(changed.Book).WithETag($"{changed.Version}")
                : Respond.PreconditionFailed("The book has changed. Get it again.");
        });
        #endregion
    }

    #region tutorial-shelf
    public record Book([Required] string Title, [Range(1450, 2100)] int Year, string? Note = null);

    public record Entry(Book Book, int Version);

    public class Shelf
    {
        private readonly ConcurrentDictionary<int, Entry> _entries = new() { [1] = new(new("Emma", 1815), Version: 1) };
        private int _lastId = 1;

        public Entry? Find(int id) => _entries.GetValueOrDefault(id);

        public int Add(Book book)
        {
            var id = Interlocked.Increment(ref _lastId);
            _entries[id] = new(book, Version: 1);
            return id;
        }

        // False if the entry is no longer the old one.
        public bool TryReplace(int id, Entry old, Entry changed) => _entries.TryUpdate(id, changed, old);
    }
    #endregion

    #region tutorial-test
    public class BookTests(WebApplicationFactory<Program> factory) : IClassFixture<WebApplicationFactory<Program>>
    {
        [Fact]
        public async Task A_stale_tag_cannot_change_a_book()
        {
            var client = factory.CreateClient();
            var read = await client.GetAsync("/books/1");
            client.DefaultRequestHeaders.IfMatch.Add(read.Headers.ETag!);

            var first = await client.PatchAsJsonAsync("/books/1", new { note = "first" });
            var second = await client.PatchAsJsonAsync("/books/1", new { note = "second" });

            Assert.Equal(HttpStatusCode.OK, first.StatusCode);
            Assert.Equal(HttpStatusCode.PreconditionFailed, second.StatusCode);
            Assert.Equal(new Book("Emma", 1815, "first"), await factory.CreateClient().GetFromJsonAsync<Book>("/books/1"));
        }
    }
    #endregion

    /// <summary>The tutorial's app has no entry point here, so this factory starts it in place of <typeparamref name="T"/>'s.</summary>
    public sealed class WebApplicationFactory<T> : Microsoft.AspNetCore.Mvc.Testing.WebApplicationFactory<T>
        where T : class
    {
        protected override IHost CreateHost(IHostBuilder builder)
        {
            var app = Build(step: 7);
            app.Start();
            return app;
        }
    }
}
