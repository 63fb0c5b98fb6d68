using System.Collections.Concurrent;

namespace NativeApp;

internal sealed record Book(string Isbn, string Title, string Year, string Edition);

internal sealed class Shelf
{
    private readonly ConcurrentDictionary<string, Book> books = new();

    public void Add(Book book) => books[book.Isbn] = book;

    public Book? Find(string? isbn) => books.GetValueOrDefault(isbn ?? "");

    public Book[] PublishedIn(string? year) => [.. books.Values.Where(book => book.Year == year)];
}
