namespace Tonic.Fluent.Tests.Manual;

public class UriExamples
{
    [Theory]
    [InlineData("/users/7", "user 7")]
    [InlineData("/archive/2026/notes?page=2", "notes of 2026, page 2")]
    [InlineData("/repo/src/main.c/edit", "editing src/main.c")]
    [InlineData("/greet", "Hello, stranger")]
    [InlineData("/greet/Ann", "Hello, Ann")]
    [InlineData("/shops/north/orders/5", "order 5 at north")]
    [InlineData("/branches/fix%2Flogin", "fix/login")]
    public async Task Paths(string path, string body)
    {
        await using var app = await TestApp.StartTonic(Map, kestrel: true);
        (await app.Send($"GET {path}")).Is(200, body);
    }

    private static void Map(RestBuilder rest)
    {
        #region uri-notations
        rest.Get("/users/:id").To((int id) => $"user {id}");
        rest.Get("/repo/*path/edit").To((string path) => $"editing {path}");
        rest.Get("/archive/([0-9]{4})/([a-z]+)").To((int year, string kind, int page = 1) => $"{kind} of {year}, page {page}");
        #endregion

        #region uri-aliases-and-mounts
        rest.Get("/greet").Alias("/greet/:name").To((string name = "stranger") => $"Hello, {name}");

        var shops = rest.Mount("/shops/:shop");
        shops.Get("/orders/:id").To((string shop, int id) => $"order {id} at {shop}");
        #endregion

        #region uri-decode-slashes
        rest.Get("/branches/:name").DecodeSlashes().To((string name) => name); // /branches/fix%2Flogin gives fix/login
        #endregion
    }
}
