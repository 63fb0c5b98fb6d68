using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Tonic.Fluent.Tests.Authentication;

namespace Tonic.Fluent.Tests.Manual;

public sealed class HandlerExamples
{
    [Fact]
    public async Task A_handler_binds_its_parameters()
    {
        await using var app = await Start(rest =>
        {
            #region handler-binding
            rest.Get("/books/:id").To((int id, Shelf shelf) => shelf.Find(id));
            rest.Get("/echo/:word").To(r => Respond.Ok(r.Param("word")));
            #endregion
        });

        (await app.Send("GET /books/1")).Is(200, """{"id":1,"title":"<Emma>"}""");
        (await app.Send("GET /books/2")).IsProblem(404);
        (await app.Send("GET /echo/hi")).Is(200, "hi");
    }

    [Fact]
    public async Task A_handler_picks_a_result()
    {
        await using var app = await Start(rest =>
        {
            #region handler-results
            rest.Post("/books").To((Book book, Shelf shelf) => shelf.TryAdd(book)
                ? Respond.Created($"/books/{book.Id}", book).WithLink("collection", "/books")
                : Respond.Conflict($"Book {book.Id} exists already."));
            #endregion
        });
        Task<Answer> Post() => app.SendText("POST /books", """{"id":2,"title":"Kim"}""", "Content-Type: application/json");

        (await Post()).Is(201).Has("Location", "/books/2").Has("Link", "</books>; rel=\"collection\"");
        (await Post()).IsProblem(409, "Book 2 exists already.");
    }

    [Fact]
    public async Task Conditions_run_around_a_handler()
    {
        await using var app = await Start(rest =>
        {
            #region handler-before-after
            var api = rest.Mount("/api")
                .Before(r => r.Http.Request.Headers.ContainsKey("X-Client") ? null : Respond.BadRequest("Send X-Client."))
                .After((_, value) => new { data = value });
            #endregion
            api.Get("/one").To(() => 1);
        });

        (await app.Send("GET /api/one")).IsProblem(400, "X-Client");
        (await app.Send("GET /api/one", "X-Client: a")).Is(200, """{"data":1}""");
    }

    [Fact]
    public async Task A_guard_takes_parameters()
    {
        await using var app = await Start(rest =>
        {
            #region handler-before-bound
            var book = rest.Mount("/books/:id").Before((int id, Shelf shelf) => shelf.Find(id) is null ? Respond.NotFound() : null);
            #endregion
            book.Get("/reviews").To(() => "none yet");
        });

        (await app.Send("GET /books/1/reviews")).Is(200, "none yet");
        (await app.Send("GET /books/2/reviews")).IsProblem(404);
        (await app.Send("GET /books/x/reviews")).IsProblem(400, "id");
    }

    [Fact]
    public async Task Conditions_go_before_To_and_descriptions_after()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                #region handler-order
                rest.Get("/loans/:id").Secure().To<BookController>().Produces<Book>();
                #endregion
            },
            services => services.AddSingleton<Shelf>().KeepKeysIn(new()).AddAuthentication().AddBasic(o => o.Validate = _ => new(true)));

        (await app.Send("GET /loans/1")).Is(401);
        (await app.Send("GET /loans/1", Shop.BasicHeader("ann:secret"))).Is(200);
    }

    [Fact]
    public async Task A_controller_answers_by_method()
    {
        await using var app = await Start(rest =>
        {
            #region handler-map-controller
            rest.Get("/books/:id").To<BookController>();
            rest.Delete("/books/:id").To<BookController>();
            rest.Get("/old/:id").To(_ => Respond.Forward<BookController>());
            #endregion
        });

        (await app.Send("GET /old/1")).Is(200, (await app.Send("GET /books/1")).Is(200).Body);
        (await app.Send("DELETE /books/1")).Is(204);
        (await app.Send("GET /books/1")).IsProblem(404);
    }

    [Fact]
    public async Task A_view_escapes_the_value()
    {
        await using var app = await Start(rest =>
        {
            #region handler-view
            rest.Get("/books/:id").Provides("application/json").View<BookPage>().To<BookController>();
            #endregion
        });

        (await app.Send("GET /books/1", "Accept: text/html")).Is(200, "&lt;Emma&gt;");
        Assert.Equal("<Emma>", (string)(await app.Send("GET /books/1")).Json["title"]);
    }

    private static Task<TestApp> Start(Action<RestBuilder> map) => TestApp.StartTonic(map, services => services.AddSingleton<Shelf>());

    public sealed record Book(int Id, string Title);

    public sealed class Shelf
    {
        private readonly Dictionary<int, Book> _books = new() { [1] = new(1, "<Emma>") };

        public Book? Find(int id) => _books.GetValueOrDefault(id);

        public bool TryAdd(Book book) => _books.TryAdd(book.Id, book);

        public void Remove(int id) => _books.Remove(id);
    }

    #region handler-controller
    public class BookController(Shelf shelf)
    {
        public Book? Get(int id) => shelf.Find(id);

        public void Delete(int id) => shelf.Remove(id);
    }
    #endregion

    public sealed class BookPage : ComponentBase
    {
        [Parameter]
        public Book Model { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Model.Title);
    }
}
