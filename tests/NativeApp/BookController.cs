using Tonic.Fluent;

namespace NativeApp;

internal sealed class BookController(Shelf shelf) : IController
{
    public ValueTask<IResult> ExecuteAsync(RestContext rest) =>
        new(shelf.Find(rest.Param("isbn")) is { } book ? Respond.Ok(book) : Respond.NotFound("No book has that ISBN."));
}
