using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Tests.Manual;

public class CachingExamples
{
    [Fact]
    public async Task Cache()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region cache-control
            rest.Get("/prices").Cache(60).To(() => new { tea = 3 }); // max-age=60, must-revalidate
            rest.Get("/logo").Cache(CacheControlHeaderValue.Parse("public, max-age=86400")).To(() => "<svg/>");
            #endregion
        });

        (await app.Send("GET /prices")).Has("Cache-Control", "max-age=60, must-revalidate");
        (await app.Send("GET /logo")).Has("Cache-Control", "public, max-age=86400");
    }

    [Fact]
    public async Task Versions()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                #region etag-from-a-version
                rest.Get("/notes/:id").ETag((int id, Store store) => store.VersionAsync(id)).To(Find);
                #endregion
            },
            services => services.AddSingleton<Store>());

        (await app.Send("GET /notes/1")).Is(200).Has("ETag", "\"AAAH0Q==\"");
        (await app.Send("GET /notes/1", "If-None-Match: \"AAAH0Q==\"")).Is(304);
        (await app.Send("GET /notes/2", "If-None-Match: *")).Is(404);
    }

    [Fact]
    public async Task Hash()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region etag-from-the-body
            rest.Get("/report").ETag().To(() => new { total = 42 });
            #endregion
        });

        (await app.Send("GET /report", $"If-None-Match: {(await app.Send("GET /report"))["ETag"]}")).Is(304);
    }

    [Fact]
    public async Task Query()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region query-method
            rest.Query("/notes").Accepts("application/json").ETag().To((Filter filter) => Search(filter));
            #endregion
        });
        Task<Answer> Ask(string word, string tag) =>
            app.SendText("QUERY /notes", $$"""{"word":"{{word}}"}""", "Content-Type: application/json", $"If-None-Match: {tag}");

        var tag = (await Ask("tea", "\"none\"")).Is(200, """["tea"]""")["ETag"]!;

        (await Ask("tea", tag)).Is(304);
        (await Ask("jam", tag)).Is(200);
        (await app.Send("OPTIONS /notes")).Has("Accept-Query", "application/json");
    }

    private static object? Find(int id) => id == 1 ? new { text = "tea" } : null;

    private static string[] Search(Filter filter) => [filter.Word];

    public sealed record Filter(string Word);

    public sealed class Store
    {
        public Task<byte[]?> VersionAsync(int id) => Task.FromResult<byte[]?>(id == 1 ? [0, 0, 7, 209] : null);
    }
}
