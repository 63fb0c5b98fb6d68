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
            rest.Get("/prices").Cache(60).To(() => new { tea = 3 });
            rest.Get("/logo").Cache(CacheControlHeaderValue.Parse("public, max-age=86400")).To(() => "<svg/>");
            #endregion
        });

        (await app.Send("GET /prices")).Has("Cache-Control", "max-age=60, must-revalidate");
        (await app.Send("GET /logo")).Has("Cache-Control", "public, max-age=86400");
    }

    [Fact]
    public async Task Versions()
    {
        var store = new Notes();
        await using var app = await TestApp.StartTonic(rest =>
        {
            #region etag-from-a-version
            var note = rest.Mount("/notes/:id").ETag(r => store.VersionOf(r.Param("id")!));
            note.Get("/").To((string id) => store.Find(id));
            #endregion

            #region check-in-the-transaction
            note.Put("/").RequirePrecondition().To((string id, Note sent, RestContext r) =>
            {
                lock (store) // with a database, its transaction
                {
                    return r.PreconditionsHold(store.VersionOf(id))
                        ? Respond.NoContent().WithETag(store.Save(id, sent))
                        : Respond.PreconditionFailed();
                }
            });
            #endregion
        });
        Task<Answer> Put(string condition) =>
            app.SendText("PUT /notes/a", """{"text":"hi"}""", "Content-Type: application/json", condition);

        (await Put("X-Nothing: 1")).Is(428);
        (await Put("If-None-Match: *")).Is(204).Has("ETag", "\"1\"");
        (await app.Send("GET /notes/a", "If-None-Match: \"1\"")).Is(304);
        var racers = await Task.WhenAll(Enumerable.Range(0, 16).Select(_ => Put("If-Match: \"1\"")));
        Assert.Equal([204, .. Enumerable.Repeat(412, 15)], racers.Select(answer => answer.Status).Order());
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

    public sealed record Note(string Text);

    private sealed class Notes
    {
        private readonly System.Collections.Concurrent.ConcurrentDictionary<string, (Note Note, string Version)> _notes = new();
        private int _version;

        public Note? Find(string id) => _notes.GetValueOrDefault(id).Note;

        public string? VersionOf(string id) => _notes.GetValueOrDefault(id).Version;

        public string Save(string id, Note note) => (_notes[id] = (note, $"{++_version}")).Version;
    }
}
