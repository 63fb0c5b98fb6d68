using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Tests.OpenApi;

public partial class PatchSchemaTests
{
    private const string Patch = "application/merge-patch+json";

    internal enum Size { Small, Large }

    [Fact]
    public async Task APatchIsSentAsEitherTypeAndCanBeUnprocessable() => Assert.All(await KennelDocuments(), document =>
    {
        Assert.Equal($"{Patch} KennelMergePatch, application/json KennelMergePatch", document.Body("PATCH /a"));
        Assert.Equal($"{Patch} KennelMergePatch", document.Body("PATCH /strict"));
        Assert.Equal("204; 400 input problem; 415 problem; 422 input problem", document.AllResponses("PATCH /a"));
    });

    [Fact]
    public async Task APatchRequiresNoMemberAndTheWholeStillDoes() => Assert.All(await KennelDocuments(), document =>
    {
        var patch = SchemaOf(document, "PATCH /a");
        var whole = SchemaOf(document, "PUT /a");

        Assert.Null(patch["required"]);
        Assert.Null(document.Resolve(Member(patch, "place"))["required"]);
        Assert.Null(Member(patch, "size")["default"]);
        Assert.Superset(new HashSet<string> { "kennel_name", "place" }, whole["required"]!.AsArray().GetValues<string>().ToHashSet());
        Assert.Contains("town", document.Resolve(Member(whole, "place"))["required"]!.AsArray().GetValues<string>());
    });

    [Fact]
    public async Task APatchHasTheMembersThatCanBeSet() => Assert.All(await KennelDocuments(), document =>
    {
        var patch = SchemaOf(document, "PATCH /a");
        var place = document.Resolve(Member(patch, "place"));

        Assert.Equal(
            ["kennel_name", "motto", "rooms", "stars", "size", "place", "former", "prices", "labels"],
            patch["properties"]!.AsObject().Select(member => member.Key));
        Assert.Equal(9, (int?)Member(patch, "kennel_name")["maxLength"]);
        Assert.Same(patch, document.Resolve(Member(place, "owner")));

        // An array is replaced whole, so its items are whole too.
        Assert.Contains("name", document.Resolve(Member(patch, "former")["items"])["required"]!.AsArray().GetValues<string>());
    });

    [Fact]
    public async Task NullIsAllowedWhereItRemovesSomething()
    {
        // Swashbuckle's document is OpenAPI 3.0, and takes every reference type to be nullable.
        var document = (await KennelDocuments())[0];
        var patch = SchemaOf(document, "PATCH /a");
        static bool HasNull(JsonNode schema) => (schema["oneOf"] ?? schema["type"])?.ToJsonString().Contains("\"null\"") == true;

        Assert.Equal(["motto", "stars"], patch["properties"]!.AsObject().Where(member => HasNull(member.Value!)).Select(each => each.Key));
        Assert.True(HasNull(Member(document.Resolve(Member(patch, "place")), "owner")));
        Assert.True(HasNull(Member(patch, "prices")["additionalProperties"]!));
        Assert.Empty(Member(patch, "labels").AsObject());
        Assert.Equal("What it lives by.", (string?)Member(patch, "motto")["description"]);
    }

    [Fact]
    public async Task APatchOfAnyJsonIsAnyJson() => Assert.All(
        await Document.Of(rest =>
        {
            rest.Patch("/node").Accepts(Patch).To((MergePatch<JsonObject> patch) => { });
            rest.Patch("/element").Accepts(Patch).To((MergePatch<JsonElement> patch) => { });
        }),
        document => Assert.All(document.Operations, operation => Assert.Equal($"{Patch} any", document.Body(operation))));

    [Fact]
    public async Task GeneratedJsonAloneGetsAnyJson() => Assert.All(
        await Document.OfApp(
            app => app.MapTonic().Patch("/a").Accepts(Patch).To((MergePatch<Pet> patch) => { }),
            services => services.AddTonic().AddOpenApi().AddSwaggerGen()
                .ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolver = PatchJson.Default)),
        document => Assert.Equal($"{Patch} any", document.Body("PATCH /a")));

    private static Task<Document[]> KennelDocuments() => Document.Of(rest =>
    {
        rest.Patch("/a").To((MergePatch<Kennel> patch) => { });
        rest.Patch("/strict").Accepts(Patch).To((MergePatch<Kennel> patch) => { });
        rest.Put("/a").To((Kennel kennel) => { });
    });

    private static JsonNode SchemaOf(Document document, string operation) =>
        document.Resolve(document[operation]["requestBody"]!["content"]![0]!["schema"]);

    private static JsonNode Member(JsonNode schema, string name) => schema["properties"]![name]!;

    internal sealed class Kennel
    {
        public int Id { get; } = 1;

        [Required, StringLength(9, MinimumLength = 1), JsonPropertyName("kennel_name")]
        public string Name { get; set; } = "";

        [Description("What it lives by."), DeniedValues("none", null, Size.Small)]
        public string? Motto { get; set; }

        [Range(1, 5), JsonNumberHandling(JsonNumberHandling.Strict)]
        public int Rooms { get; set; }

        public int? Stars { get; set; }

        [DefaultValue(Size.Small), JsonConverter(typeof(JsonStringEnumConverter<Size>))]
        public Size Size { get; set; }

        public required Place Place { get; set; }

        public List<Keeper> Former { get; set; } = [];

        public Dictionary<string, int> Prices { get; set; } = [];

        public Dictionary<string, string> Labels { get; set; } = [];

        [JsonIgnore]
        public string? Secret { get; set; }
    }

    internal sealed record Keeper([property: Required] string Name);

    internal sealed record Place([property: Required] string Town, Kennel? Owner);

    [JsonSerializable(typeof(Pet))]
    [JsonSerializable(typeof(object))]
    internal sealed partial class PatchJson : JsonSerializerContext;
}
