// Uses what Tonic promises to native AOT. .ci/native publishes it, starts it and checks its answers.
using System.Runtime.CompilerServices;
using NativeApp;
using NativeApp.Resources;
using Tonic.Fluent;

const string Json = "application/json";

var builder = WebApplication.CreateSlimBuilder(args);
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Insert(0, AppJson.Default));
builder.Services.AddSingleton<Shelf>();
builder.Services.AddTonic();
builder.Services.AddValidation();

var app = builder.Build();
var rest = app.MapTonic();

rest.Get("/runtime").To(_ => Respond.Ok(new Runtime(Native: !RuntimeFeature.IsDynamicCodeSupported)));

var books = rest.Mount("/books").Lang("en", "de").Cache(60);
books.Get("/:isbn")
    .Provides(Json, "application/xml")
    .ETag(request => request.Service<Shelf>().Find(request.Param("isbn"))?.Edition)
    .To<BookController>();
books.Get("/by-year/([0-9]{4})").Accepts(Json).To(request => Respond.Ok(request.Service<Shelf>().PublishedIn(request.Param(0))));

rest.Post("/books")
    .Accepts(Json)
    .When(request => request.Http.Request.Headers.ContainsKey("X-Librarian"), otherwise: 403)
    .Before(request => request.Http.Request.ContentLength > 0 ? null : Respond.BadRequest("Send a book."))
    .To(async request =>
    {
        var book = await request.Http.Request.ReadFromJsonAsync(AppJson.Default.Book) ?? throw new RestException(422, "Null is no book.");
        request.Service<Shelf>().Add(book);
        return Respond.Created($"/books/{book.Isbn}", book);
    });

rest.Get("/authors/:id")
    .Before((int id) => id < 0 ? Respond.BadRequest("No author is negative.") : null)
    .ETag((int id) => Task.FromResult(id + 100))
    .LastModified((int id) => DateTime.UnixEpoch.AddDays(id))
    .To<AuthorController>();
rest.Get("/counts/:year").To<AuthorController>(nameof(AuthorController.CountAsync));
rest.Get("/writers/:id").To(_ => Respond.Forward<AuthorController>());
rest.Mount("/one").MapResource<ShelfResource>();
rest.Mount("/all").MapResources(typeof(Shelf).Assembly);
BindingRoutes.Map(rest.Mount("/binding"));
WriteRoutes.Map(rest.Mount("/writes"));

app.Run();
