using System.Text;

namespace Tonic.Fluent.Tests.Sample;

public class PatchTests(SharedStore shared) : IClassFixture<SharedStore>
{
    private readonly StoreApp _store = shared.App;

    [Theory, OnSqlite, OnPostgres]
    public async Task A_patch_answers_with_the_item_and_its_new_tag(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using var store = new StoreApp(scratch.Setting);
        (await Patch(store, "/objects/a", "{}")).IsProblem(404, "No object has the id a");
        (await Patch(store, "/objects/not.an.id", "{}")).IsProblem(404);
        var first = (await store.SendJson("PUT /objects/a", """{"n":1,"m":1}""")).Is(201)["ETag"];

        var patched = await Patch(store, "/objects/a", """{"n":2}""", $"If-Match: {first}");

        patched.Is(200, """{"id":"a","href":"/objects/a","data":{"n":2,"m":1}}""");
        (await Patch(store, "/objects/a", """{"n":3}""", $"If-Match: {first}")).IsProblem(412);
        (await store.Send("GET /objects/a")).Is(200, """{"n":2,"m":1}""");
        (await store.SendJson("PATCH /objects/a", """{"m":null}""", $"If-Match: {patched["ETag"]}")).Is(200);
        (await store.Send("GET /objects/a")).Is(200, """{"n":2}""");
    }

    [Theory]
    [InlineData("""{"a":{"b":1,"c":2},"d":[1,2]}""", """{"a":{"b":null,"e":3},"d":[null]}""", """{"a":{"c":2,"e":3},"d":[null]}""")]
    [InlineData("""{"a":1,"n":null}""", """{"A":{"b":null},"x":null}""", """{"a":1,"n":null,"A":{}}""")]
    [InlineData("""{"a":1.10,"b":{"c":1e999999,"d":-0}}""", """{"b":{"e":2.50}}""", """{"a":1.10,"b":{"c":1e999999,"d":-0,"e":2.50}}""")]
    [InlineData("""{"a":123456789012345678901234567890.123456789}""", "{}", """{"a":123456789012345678901234567890.123456789}""")]
    [InlineData("""{"é":"<😀\u0041>"}""", """{"ж":"😀"}""", """{"é":"<😀\u0041>","ж":"😀"}""")]
    [InlineData("""{"a":1, "a":2, "b":{"c":1, "c":2}}""", """{"$ref":"x"}""", """{"a":2,"b":{"c":1, "c":2},"$ref":"x"}""")]
    public async Task What_a_patch_does_not_name_stays_as_it_was_written(string stored, string patch, string expected)
    {
        var path = SharedStore.NewPath();
        (await _store.SendJson($"PUT {path}", stored)).Is(201);

        (await Patch(_store, path, patch)).Is(200);

        (await _store.Send($"GET {path}")).Is(200, expected);
    }

    [Theory]
    [InlineData("[]", "JSON object, but it is an array")]
    [InlineData("7", "JSON object, but it is a number")]
    [InlineData("null", "JSON object, but it is null")]
    [InlineData("", "must have content")]
    [InlineData("{\"a\":", "JSON")]
    [InlineData("{\"a\":1,\"a\":2}", "")]
    [InlineData("{\"a\":\"\\uD83D\"}", "surrogate pair")]
    public async Task What_is_not_a_patch_of_an_object_is_explained_and_changes_nothing(string patch, string reason)
    {
        var path = SharedStore.NewPath();
        var tag = (await _store.SendJson($"PUT {path}", "{}")).Is(201)["ETag"];

        (await Patch(_store, path, patch)).IsProblem(400, reason);

        (await _store.Send($"DELETE {path}", $"If-Match: {tag}")).Is(204);
    }

    [Fact]
    public async Task A_JSON_Patch_is_refused_with_the_types_that_would_do()
    {
        var path = SharedStore.NewPath();
        (await _store.SendJson($"PUT {path}", "{}")).Is(201);

        var answer = await _store.SendContent(
            $"PATCH {path}", new ByteArrayContent("[]"u8.ToArray()), "Content-Type: application/json-patch+json");

        answer.IsProblem(415).Has("Accept-Patch", "application/merge-patch+json, application/json");
    }

    [Fact]
    public async Task The_result_may_reach_the_size_limit_but_not_pass_it()
    {
        var path = SharedStore.NewPath();
        var letters = new string('ж', ((1 << 20) - """{"a":"","b":1}""".Length) / 2);
        (await _store.SendJson($"PUT {path}", $$"""{"a":"{{letters}}"}""")).Is(201);

        (await Patch(_store, path, """{"b":1}""")).Is(200);
        (await Patch(_store, path, """{"b":10}""")).IsProblem(413, "1 MiB (1048576 bytes)");

        (await _store.Send($"GET {path}")).Is(200, $$"""{"a":"{{letters}}","b":1}""");
    }

    [Fact]
    public async Task A_patch_may_reach_the_nesting_limit_but_not_pass_it()
    {
        static string Nested(int depth, int value) =>
            $"{string.Concat(Enumerable.Repeat("{\"a\":", depth))}{value}{new string('}', depth)}";
        var path = SharedStore.NewPath();
        (await _store.SendJson($"PUT {path}", Nested(64, 1))).Is(201);

        (await Patch(_store, path, Nested(64, 2))).Is(200);
        (await Patch(_store, path, Nested(65, 3))).IsProblem(400, "64");

        (await _store.Send($"GET {path}")).Is(200, Nested(64, 2));
    }

    [Theory, OnSqlite, OnPostgres]
    public async Task Concurrent_patches_of_different_members_all_count(Engine engine)
    {
        using var scratch = new Scratch(engine);
        await using StoreApp one = new(scratch.Setting), two = new(scratch.Setting);
        (await one.SendJson("PUT /objects/a", "{}")).Is(201);
        Task<Answer[]> Race(params string[] headers) => Task.WhenAll(Enumerable.Range(0, 32)
            .Select(n => Task.Run(() => Patch(n % 2 == 0 ? one : two, "/objects/a", $$"""{"m{{n}}":{{n}}}""", headers))));

        Assert.All(await Race(), answer => answer.Is(200));

        var read = (await two.Send("GET /objects/a")).Is(200);
        Assert.Equal(Enumerable.Range(0, 32), read.Json.AsObject().Select(member => (int)member.Value!).Order());
        var guarded = await Race($"If-Match: {read["ETag"]}");
        Assert.Equal([200, .. Enumerable.Repeat(412, 31)], guarded.Select(answer => answer.Status).Order());
    }

    [Fact]
    public async Task A_patch_needs_a_login_once_there_are_users()
    {
        using var scratch = new Scratch();
        await using var store = new StoreApp(scratch.Setting, "ObjectStore:Users:ann=secret");
        var login = $"Authorization: Basic {Convert.ToBase64String("ann:secret"u8)}";
        (await store.SendJson("PUT /objects/a", "{}", login)).Is(201);

        (await Patch(store, "/objects/a", """{"n":1}""")).Is(401);
        (await store.Send("GET /objects/a")).Is(200, "{}");
        (await Patch(store, "/objects/a", """{"n":1}""", login)).Is(200);
    }

    private static Task<Answer> Patch(StoreClient store, string path, string patch, params string[] headers) => store.SendContent(
        $"PATCH {path}", new ByteArrayContent(Encoding.UTF8.GetBytes(patch)), ["Content-Type: application/merge-patch+json", .. headers]);
}
