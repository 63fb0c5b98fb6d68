using System.Collections.Concurrent;

namespace Tonic.Fluent.Tests.Features.ConditionalRequests;

public class CheckedWriteTests
{
    [Fact]
    public async Task Of_writes_that_check_under_a_lock_only_one_wins()
    {
        var store = new Notes();
        await using var app = await TestApp.StartTonic(rest =>
        {
            var note = rest.Mount("/notes/:id").ETag(r => store.VersionOf(r.Param("id")));
            note.Get("/").To((string id) => store.Find(id));
            note.Put("/").RequirePrecondition().To((string id, Note sent, RestContext r) =>
            {
                lock (store)
                {
                    return r.PreconditionsHold(store.VersionOf(id))
                        ? Respond.NoContent().WithETag(store.Save(id, sent))
                        : Respond.PreconditionFailed();
                }
            });
        });

        Task<Answer> Put(string condition) =>
            app.SendText("PUT /notes/a", """{"text":"hi"}""", "Content-Type: application/json", condition);

        (await Put("X-Nothing: 1")).Is(428);
        (await Put("If-None-Match: *")).Is(204).Has("ETag", "\"1\"");
        (await app.Send("GET /notes/a", "If-None-Match: \"1\"")).Is(304);
        var racers = await Task.WhenAll(Enumerable.Range(0, 16).Select(_ => Put("If-Match: \"1\"")));
        Assert.Equal([204, .. Enumerable.Repeat(412, 15)], racers.Select(answer => answer.Status).Order());
    }

    public sealed record Note(string Text);

    private sealed class Notes
    {
        private readonly ConcurrentDictionary<string, (Note Note, string Version)> _notes = new();
        private int _version;

        public Note Find(string id) => _notes.GetValueOrDefault(id).Note;

        public string VersionOf(string id) => _notes.GetValueOrDefault(id).Version;

        public string Save(string id, Note note) => (_notes[id] = (note, $"{++_version}")).Version;
    }
}
