using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Features.MergePatch;

public class RequestTests
{
    private static readonly Note First = new("first", 1);

    [Theory]
    [InlineData("application/merge-patch+json")]
    [InlineData("Application/Merge-Patch+JSON; charset=utf-8")]
    [InlineData("application/json")]
    public async Task A_patch_is_sent_as_its_own_type_or_as_JSON(string type)
    {
        await using var app = await Start();

        (await app.SendText("PATCH /", """{"stars":2}""", $"Content-Type: {type}")).Is(200, """{"text":"first","stars":2}""");
    }

    [Theory]
    [InlineData("application/json-patch+json")]
    [InlineData("application/strategic-merge-patch+json")]
    [InlineData("text/plain")]
    public async Task No_other_type_is_taken_for_a_merge_patch(string type)
    {
        await using var app = await Start();

        (await app.SendText("PATCH /", """{"stars":2}""", $"Content-Type: {type}")).IsProblem(415, "application/merge-patch+json");
    }

    [Fact]
    public async Task FromBody_on_a_patch_changes_nothing()
    {
        await using var app = await TestApp.StartTonic(rest =>
            rest.Patch("/").To(([FromBody] MergePatch<Note> patch) => patch.ApplyTo(First)));

        (await app.SendText("PATCH /", """{"stars":2}""", Patching.ContentType)).Is(200, """{"text":"first","stars":2}""");
    }

    [Fact]
    public async Task A_second_body_beside_a_patch_stops_the_app()
    {
        var message = await TestApp.MistakeIn(rest =>
        {
            rest.Patch("/json").To((MergePatch<Note> patch, Note unregistered) => "");
            rest.Patch("/form").To((MergePatch<Note> patch, IFormFile file) => "");
        });

        Assert.Contains("patch and unregistered would both be read from the body", message);
        Assert.Contains("patch would be read from JSON and file from a form", message);
    }

    [Fact]
    public async Task A_JSON_Patch_is_told_what_to_send_or_goes_to_the_route_that_takes_it()
    {
        const string JsonPatch = "application/json-patch+json";
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Patch("/one").To((MergePatch<JsonNode> patch) => patch.ApplyTo(new JsonObject()));
            rest.Patch("/both").To((MergePatch<Note> patch) => "merge");
            rest.Patch("/both").Accepts(JsonPatch).To(() => "steps");
        });

        (await app.SendText("PATCH /one", "[]", $"Content-Type: {JsonPatch}"))
            .IsProblem(415).Has("Accept-Patch", "application/merge-patch+json, application/json");
        (await app.SendText("PATCH /both", "[]", $"Content-Type: {JsonPatch}")).Is(200, "steps");
        (await app.SendText("PATCH /both", "{}", Patching.ContentType)).Is(200, "merge");
    }

    [Fact]
    public async Task OPTIONS_names_the_types()
    {
        await using var app = await Start();

        (await app.Send("OPTIONS /")).Has("Accept-Patch", "application/merge-patch+json, application/json");
    }

    [Fact]
    public async Task Accepts_replaces_the_types()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Patch("/")
            .Accepts("application/merge-patch+json", "application/vnd.note+json")
            .To((MergePatch<Note> patch) => patch.ApplyTo(First)));

        (await app.SendText("PATCH /", "{}", "Content-Type: application/json")).IsProblem(415);
        (await app.SendText("PATCH /", "{}", "Content-Type: application/vnd.note+json")).Is(200);
    }

    [Theory]
    [InlineData("""{"stars":""", "not valid JSON")]
    [InlineData("""{"stars":1,"stars":2}""", "only once")]
    [InlineData("""{"text":"\ud800"}""", "surrogate")]
    [InlineData("", "no content")]
    public async Task Content_that_is_no_patch_is_a_400(string content, string cause)
    {
        await using var app = await Start();

        (await app.SendText("PATCH /", content, Patching.ContentType)).IsProblem(400, cause);
    }

    [Fact]
    public async Task The_charset_is_heeded()
    {
        await using var app = await Start();

        var latin1 = Encoding.Latin1.GetBytes("""{"text":"é"}""");

        var answer = await app.SendBytes("PATCH /", latin1, $"{Patching.ContentType}; charset=iso-8859-1");

        Assert.Equal("é", (string)answer.Is(200).Json["text"]);
    }

    [Fact]
    public async Task A_nullable_patch_may_be_absent()
    {
        await using var app = await TestApp.StartTonic(rest =>
            rest.Patch("/").To((MergePatch<Note>? patch) => patch is null ? "none" : "some"));

        (await app.Send("PATCH /")).Is(200, "none");
    }

    [Fact]
    public async Task A_patch_can_be_applied_again_and_the_results_share_nothing_of_it()
    {
        await using var app = await TestApp.StartTonic(rest => rest.Patch("/").To((MergePatch<JsonNode> patch) =>
        {
            var first = patch.ApplyTo(new JsonObject { ["n"] = 1 });
            first["list"].AsArray().Add(2);
            return new[] { first, patch.ApplyTo(new JsonObject { ["n"] = 2 }) };
        }));

        (await app.SendText("PATCH /", """{"list":[1]}""", Patching.ContentType)).Is(200, """[{"n":1,"list":[1,2]},{"n":2,"list":[1]}]""");
    }

    [Fact]
    public async Task The_patch_null_gives_null_only_where_the_handler_allows_it()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Patch("/note").To((MergePatch<Note> patch) => patch.ApplyTo(First));
            rest.Patch("/maybe").To((MergePatch<Note?> patch) => patch.ApplyTo(First) is null ? "gone" : "there");
            rest.Patch("/element").To((MergePatch<JsonElement> patch) => $"{patch.ApplyTo(JsonElement.Parse("{}")).ValueKind}");
        });

        (await app.SendText("PATCH /note", "null", Patching.ContentType)).IsProblem(422, "cannot be null");
        (await app.SendText("PATCH /maybe", "null", Patching.ContentType)).Is(200, "gone");
        (await app.SendText("PATCH /element", "null", Patching.ContentType)).Is(200, "Null");
    }

    [Fact]
    public async Task A_resource_class_takes_a_patch()
    {
        await using var app = await TestApp.StartTonic(rest => rest.MapResource<NoteResource>());

        (await app.SendText("PATCH /note", """{"text":"new"}""", Patching.ContentType)).Is(200, """{"text":"new","stars":1}""");
    }

    private static Task<TestApp> Start() =>
        TestApp.StartTonic(rest => rest.Patch("/").To((MergePatch<Note> patch) => patch.ApplyTo(First)));

    public record Note(string Text, int Stars);

    [Uri("/note")]
    public class NoteResource
    {
        private readonly Note _note = First;

        public Note Patch(MergePatch<Note> patch) => patch.ApplyTo(_note);
    }
}
