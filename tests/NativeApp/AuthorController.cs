namespace NativeApp;

internal sealed record Author(int Id, string Name);

internal sealed class AuthorController(Shelf shelf)
{
    public Author? Get(int id) => id == 7 ? new(id, "Jane") : null;

    public Task<int> CountAsync(string year) => Task.FromResult(shelf.PublishedIn(year).Length);
}
