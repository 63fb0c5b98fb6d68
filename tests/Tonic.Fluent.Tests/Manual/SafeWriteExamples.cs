using System.ComponentModel.DataAnnotations;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Tonic.Fluent.Tests.Manual;

public sealed class SafeWriteExamples : IDisposable
{
    private const string Json = "Content-Type: application/json";

    private readonly SqliteConnection _keepsDatabase = new($"Data Source={Guid.NewGuid()};Mode=Memory;Cache=Shared");
    private readonly Interruption _interruption = new();

    public SafeWriteExamples() => _keepsDatabase.Open();

    public void Dispose() => _keepsDatabase.Dispose();

    [Fact]
    public async Task A_write_needs_the_tag_of_what_it_replaces()
    {
        await using var app = await Start<NotesDb>(MapNotes);
        var first = (await app.Send("GET /notes/1")).Is(200, """{"title":"Shop","text":"tea"}""")["ETag"];

        (await app.SendText("PUT /notes/1", """{"title":"A"}""", Json)).IsProblem(428);
        var second = (await Put(app, "A", first)).Is(204)["ETag"];

        (await Put(app, "B", first)).IsProblem(412);
        (await app.Send("GET /notes/1", $"If-None-Match: {first}")).Is(200, """{"title":"A","text":null}""").Has("ETag", second);
        (await app.Send("GET /notes/1", $"If-None-Match: {second}")).Is(304);
        (await app.Send("GET /notes/2", $"If-None-Match: \"{Guid.Empty}\"")).IsProblem(404);
    }

    [Theory]
    [InlineData(1)] // before the version is read for ETag
    [InlineData(2)] // before the note is loaded
    [InlineData(3)] // before it is saved
    public async Task Of_two_writes_with_one_tag_the_later_fails_wherever_they_cross(int step)
    {
        await using var app = await Start<NotesDb>(MapNotes);

        var (overtaken, overtaking) = await Race(app, step);

        overtaking.Is(204);
        overtaken.IsProblem(412);
        (await app.Send("GET /notes/1")).Is(200, """{"title":"fast","text":null}""").Has("ETag", overtaking["ETag"]);
    }

    [Fact]
    public async Task Without_the_token_an_update_is_lost()
    {
        await using var app = await Start<NotesDbWithoutToken>(MapNotes);

        await AssertUpdateIsLost(app, step: 3);
    }

    [Fact]
    public async Task Without_the_token_a_transaction_does_not_help_an_entity_that_is_already_tracked()
    {
        await using var app = await Start<NotesDbWithoutToken>(rest =>
        {
            var note = rest.Mount("/notes/:id").ETag(async (int id, NotesDb db) => (await db.Notes.FindAsync(id))?.Version);
            note.Get("/").To(FindAsync);
            note.Put("/").To(async (int id, Draft sent, NotesDb db, RestContext r) =>
            {
                await using var transaction = await db.Database.BeginTransactionAsync();
                var answer = await UpdateAsync(id, db, r, _ => sent);
                await transaction.CommitAsync();
                return answer;
            });
        });

        await AssertUpdateIsLost(app, step: 2);
    }

    [Fact]
    public async Task Comments_beside_the_mount_do_not_share_the_notes_tag()
    {
        await using var app = await Start<NotesDb>(rest =>
        {
            MapNotes(rest);
            rest.Mount("/notes/:id").ETag(VersionAsync).Get("/comments-inside").To(Comments);
        });
        var tag = (await app.Send("GET /notes/1"))["ETag"];

        (await app.Send("GET /notes/1/comments", $"If-None-Match: {tag}")).Is(200).Has("ETag", null);
        (await app.Send("GET /notes/1/comments-inside", $"If-None-Match: {tag}")).Is(304);
    }

    [Fact]
    public async Task A_patch_changes_what_it_names()
    {
        await using var app = await Start<NotesDb>(MapNotes);
        async Task<Answer> Patch(string patch) => await app.SendText(
            "PATCH /notes/1", patch, "Content-Type: application/merge-patch+json", $"If-Match: {(await app.Send("GET /notes/1"))["ETag"]}");

        (await Patch("""{"title":"A"}""")).Is(204);
        (await app.Send("GET /notes/1")).Is(200, """{"title":"A","text":"tea"}""");
        (await Patch("""{"text":null}""")).Is(204);
        (await Patch("""{"title":null}""")).IsProblem(422, "/title");
        (await Patch("""{"version":7}""")).IsProblem(422, "/version");
        (await app.Send("GET /notes/1")).Is(200, """{"title":"A","text":null}""");
    }

    [Fact]
    public async Task A_retry_gets_the_first_answer()
    {
        await using var app = await Start<NotesDb>(MapNotes);
        Task<Answer> Post(string title, string key) =>
            app.SendText("POST /notes", $$"""{"title":"{{title}}"}""", Json, $"Idempotency-Key: {key}");

        (await Post("A", "k1")).Is(201).Has("Location", "/notes/2");
        (await Post("A", "k1")).Is(201).Has("Location", "/notes/2").Has("Idempotent-Replayed", "true");
        (await Post("B", "k1")).IsProblem(422);
        (await Post("A", "k2")).Is(201).Has("Location", "/notes/3");
    }

    [Fact]
    public async Task A_page_of_another_origin_may_send_conditions_and_read_the_headers()
    {
        const string Origin = "Origin: https://shop.example";
        await using var app = await TestApp.Start(
            app =>
            {
                var rest = app.MapTonic();

                #region expose-headers
                app.UseCors(policy => policy.WithOrigins("https://shop.example").AllowAnyMethod().AllowAnyHeader()
                    .WithExposedHeaders("ETag", "Location", "Link", "Idempotent-Replayed"));
                #endregion

                rest.Put("/a").ETag(() => 1).To(() => Respond.NoContent().WithETag("2"));
            },
            services => services.AddTonic().AddCors());

        (await app.Send("OPTIONS /a", Origin, "Access-Control-Request-Method: PUT", "Access-Control-Request-Headers: if-match"))
            .Is(204).Has("Access-Control-Allow-Methods", "PUT").Has("Access-Control-Allow-Headers", "if-match");
        (await app.Send("PUT /a", Origin, "If-Match: \"1\""))
            .Is(204).Has("Access-Control-Expose-Headers", "ETag,Location,Link,Idempotent-Replayed");
    }

    private static void MapNotes(RestBuilder rest)
    {
        #region guarded-note
        var note = rest.Mount("/notes/:id").ETag(VersionAsync).RequirePrecondition()
            .OnException<DbUpdateConcurrencyException>((_, _) => Respond.PreconditionFailed());
        note.Get("/").To(FindAsync);
        note.Put("/").To((int id, Draft sent, NotesDb db, RestContext r) => UpdateAsync(id, db, r, _ => sent));

        rest.Get("/notes/:id/comments").To(Comments); // on rest, not on note
        #endregion

        #region merge-patch
        note.Patch("/").To((int id, MergePatch<Draft> patch, NotesDb db, RestContext r) => UpdateAsync(id, db, r, patch.ApplyTo));
        #endregion

        #region idempotent-post
        rest.Post("/notes").Idempotent().To(AddAsync);
        #endregion
    }

    #region update-with-a-token
    public record Draft(string Title, string? Text);

    public class Note
    {
        public int Id { get; set; }
        public required string Title { get; set; }
        public string? Text { get; set; }
        [ConcurrencyCheck] public Guid Version { get; set; } = Guid.NewGuid();
    }

    static Task<Guid?> VersionAsync(int id, NotesDb db) =>
        db.Notes.Where(n => n.Id == id).Select(n => (Guid?)n.Version).SingleOrDefaultAsync(); // null if missing

    static async Task<RestResult> UpdateAsync(int id, NotesDb db, RestContext r, Func<Draft, Draft> change)
    {
        var note = await db.Notes.FindAsync(id);
        if (note is null) return Respond.NotFound();
        if (!r.PreconditionsHold(note.Version.ToString())) return Respond.PreconditionFailed();

        var draft = change(new Draft(note.Title, note.Text));
        note.Title = draft.Title;
        note.Text = draft.Text;
        note.Version = Guid.NewGuid();
        await db.SaveChangesAsync(); // UPDATE … WHERE Version = the loaded one
        return Respond.NoContent().WithETag(note.Version.ToString());
    }
    #endregion

    private static Task<Draft?> FindAsync(int id, NotesDb db) =>
        db.Notes.Where(n => n.Id == id).Select(n => new Draft(n.Title, n.Text)).SingleOrDefaultAsync();

    private static async Task<RestResult> AddAsync(Draft sent, NotesDb db)
    {
        var note = new Note { Title = sent.Title, Text = sent.Text };
        db.Add(note);
        await db.SaveChangesAsync();
        return Respond.Created($"/notes/{note.Id}");
    }

    private static string[] Comments(int id) => [$"About {id}"];

    private static Task<Answer> Put(TestApp app, string title, string? tag) =>
        app.SendText("PUT /notes/1", $$"""{"title":"{{title}}"}""", Json, $"If-Match: {tag}");

    private async Task<TestApp> Start<TDb>(Action<RestBuilder> map)
        where TDb : NotesDb
    {
        var app = await TestApp.StartTonic(map, services => services.AddDbContext<NotesDb, TDb>(options => options
            .UseSqlite(_keepsDatabase.ConnectionString)
            .AddInterceptors(_interruption)));
        await using var scope = app.App.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<NotesDb>();
        await db.Database.EnsureCreatedAsync();
        await AddAsync(new("Shop", "tea"), db);
        return app;
    }

    /// <summary>Two writes with one tag. The second runs from start to end just before this step of the first.</summary>
    private async Task<(Answer Overtaken, Answer Overtaking)> Race(TestApp app, int step)
    {
        var tag = (await app.Send("GET /notes/1"))["ETag"];
        Answer? overtaking = null;
        _interruption.Before(step, async () => overtaking = await Put(app, "fast", tag));

        var overtaken = await Put(app, "slow", tag);

        Assert.NotNull(overtaking);
        return (overtaken, overtaking);
    }

    private async Task AssertUpdateIsLost(TestApp app, int step)
    {
        var (overtaken, overtaking) = await Race(app, step);

        overtaking.Is(204);
        overtaken.Is(204);
        Assert.Equal("slow", (string?)(await app.Send("GET /notes/1")).Json["title"]);
    }

    public class NotesDb(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Note> Notes => Set<Note>();
    }

    public sealed class NotesDbWithoutToken(DbContextOptions options) : NotesDb(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) =>
            modelBuilder.Entity<Note>().Property(note => note.Version).IsConcurrencyToken(false);
    }

    /// <summary>Does something once, just before a chosen step. A step is a command, or the start of a transaction.</summary>
    private sealed class Interruption : DbCommandInterceptor, IDbTransactionInterceptor
    {
        private int _stepsLeft;
        private Func<Task> _action = () => Task.CompletedTask;

        public void Before(int step, Func<Task> action)
        {
            _stepsLeft = step;
            _action = action;
        }

        public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken) =>
            CountAsync(result);

        public ValueTask<InterceptionResult<DbTransaction>> TransactionStartingAsync(
            DbConnection connection, TransactionStartingEventData eventData, InterceptionResult<DbTransaction> result,
            CancellationToken cancellationToken) =>
            CountAsync(result);

        private async ValueTask<T> CountAsync<T>(T result)
        {
            if (--_stepsLeft == 0)
            {
                await _action();
            }

            return result;
        }
    }
}
