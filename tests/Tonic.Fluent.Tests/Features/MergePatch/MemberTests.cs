using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using static Tonic.Fluent.Tests.Features.MergePatch.Patching;

namespace Tonic.Fluent.Tests.Features.MergePatch;

/// <summary>Each runs with contracts from reflection, and with generated ones.</summary>
public abstract partial class MemberTests(Action<JsonSerializerOptions> json)
{
    private static readonly Card Kim = new("Kim", "tea", 3, ["a", "b"], new("Oslo", "0150"));

    [Fact]
    public async Task Objects_merge_arrays_are_replaced_and_null_clears()
    {
        var patched = await Apply(Kim, """{"drink":null,"tags":["c"],"home":{"code":"0151"}}""", json);

        HasJson("""{"name":"Kim","drink":null,"stars":3,"tags":["c"],"home":{"city":"Oslo","code":"0151"}}""", patched);
    }

    [Fact]
    public async Task An_empty_patch_gives_an_equal_copy()
    {
        var patched = await Apply(Kim, "{}", json);

        Assert.Equal(Kim, patched);
        Assert.NotSame(Kim, patched);
    }

    [Fact]
    public async Task Every_fault_is_listed()
    {
        var faults = await FaultsIn(Kim, """{"name":null,"stars":9,"colour":1,"tags":["a",null,2],"home":{"city":[],"zip":null}}""", json);

        faults.AreAt("/name", "/stars", "/colour", "/tags/1", "/tags/2", "/home/city", "/home/zip");
        Assert.Equal("It cannot be null.", faults["/name"]);
        Assert.Contains("between 1 and 5", faults["/stars"], StringComparison.Ordinal);
        Assert.Contains("name, drink, stars, tags, home", faults["/colour"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"stars":null}""", "/stars", "cannot be null")]
    [InlineData("""{"stars":"many"}""", "/stars", "whole number")]
    [InlineData("""{"stars":{}}""", "/stars", "whole number")]
    [InlineData("""{"tags":{"0":"a"}}""", "/tags", "an array")]
    [InlineData("""{"home":"Oslo"}""", "/home", "an object")]
    [InlineData("""{"name":"a","NAME":"b"}""", "/NAME", "only once")]
    [InlineData("""{"a/b":1}""", "/a~1b", "not a known member")]
    [InlineData("[]", "", "an object")]
    [InlineData("7", "", "an object")]
    public async Task A_fault_says_what_would_do(string patch, string place, string detail)
    {
        var faults = await FaultsIn(Kim, patch, json);

        faults.AreAt(place);
        Assert.Contains(detail, faults[place], StringComparison.Ordinal);
    }

    [Fact]
    public async Task At_most_fifty_faults_are_listed()
    {
        var patch = $"{{{string.Join(',', Enumerable.Range(0, 500).Select(n => $"\"x{n}\":1"))}}}";

        Assert.Equal(50, (await FaultsIn(Kim, patch, json)).Count);
    }

    [Fact]
    public async Task A_cleared_member_does_not_come_back_as_its_initializer()
    {
        var cleared = await Apply(new Settings { Id = 1 }, """{"theme":null,"inner":{"id":2,"theme":null}}""", json);
        var later = await Apply(cleared, """{"id":3}""", options =>
        {
            json(options);
            options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        });

        HasJson("""{"id":3,"theme":null,"inner":{"id":2,"theme":null,"inner":null}}""", later);
    }

    [Fact]
    public async Task A_required_member_is_needed_only_in_a_new_object()
    {
        Assert.Equal(1, (await Apply(new Settings { Id = 1 }, """{"theme":"x"}""", json)).Id);
        (await FaultsIn(new Settings { Id = 1 }, """{"inner":{"theme":"x"}}""", json)).AreAt("/inner/id");
    }

    [Fact]
    public async Task A_new_object_is_held_to_the_same_rules()
    {
        var faults = await FaultsIn(new Trip(null, []), """{"start":{"city":"Rome"},"stops":[{"city":null,"code":"1","x":1}]}""", json);

        faults.AreAt("/start/code", "/stops/0/city", "/stops/0/x");
    }

    [Fact]
    public async Task With_no_current_value_the_patch_makes_one() =>
        Assert.Equal(new Place("Rome", "1"), await Apply<Place>(null, """{"city":"Rome","code":"1"}""", json));

    [Fact]
    public async Task Members_are_found_in_any_case_but_keys_exactly()
    {
        var current = new Maps { Counts = new() { ["a"] = 1, ["b"] = 2 }, Free = JsonNode.Parse("""{"k":1}""") };

        var patched = await Apply(current, """{"COUNTS":{"A":3,"b":null,"B":null},"Free":{"K":2}}""", json);

        HasJson("""{"a":1,"A":3}""", patched.Counts);
        Assert.Equal("""{"k":1,"K":2}""", patched.Free.ToJsonString());
    }

    [Fact]
    public async Task Case_matters_where_the_apps_options_say_so()
    {
        var faults = await FaultsIn(Kim, """{"Name":"x"}""", options =>
        {
            json(options);
            options.PropertyNameCaseInsensitive = false;
        });

        faults.AreAt("/Name");
    }

    [Fact]
    public async Task Members_and_their_faults_have_the_names_of_the_apps_policy()
    {
        void SnakeCase(JsonSerializerOptions options)
        {
            json(options);
            options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        }

        Assert.Equal(new("Lee", 1), await Apply(new Person("Kim", 1), """{"first_name":"Lee"}""", SnakeCase));
        (await FaultsIn(new Person("Kim", 1), """{"first_name":"Kimberly","shoeSize":2}""", SnakeCase)).AreAt("/first_name", "/shoeSize");
    }

    [Fact]
    public async Task A_member_that_is_never_written_is_kept_and_can_be_set()
    {
        var current = new Person("Kim", 1) { Password = "old" };

        Assert.Equal("old", (await Apply(current, """{"shoeSize":2}""", json)).Password);
        Assert.Equal("new", (await Apply(current, """{"password":"new"}""", json)).Password);
    }

    [Fact]
    public async Task A_read_only_member_that_the_options_leave_out_cannot_be_guessed()
    {
        var faults = await FaultsIn(new Person("Kim", 1), """{"pin":1234,"roles":["user"],"nothing":1}""", options =>
        {
            json(options);
            options.IgnoreReadOnlyProperties = true;
        });

        faults.AreAt("/pin", "/nothing");
        Assert.Equal(faults["/nothing"], faults["/pin"]);
    }

    [Fact]
    public async Task Dictionaries_of_every_kind_merge()
    {
        var current = new Maps
        {
            Counts = new(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 },
            Places = new Dictionary<int, Place> { [1] = new("Oslo", "1"), [2] = new("Rome", "2") }.AsReadOnly(),
            Days = ImmutableDictionary<DayOfWeek, int>.Empty.Add(DayOfWeek.Monday, 1),
        };

        var patched = await Apply(current, """{"counts":{"b":2},"places":{"1":{"code":"9"},"2":null},"days":{"Friday":5}}""", json);

        Assert.Equal(2, patched.Counts["B"]);
        HasJson("""{"1":{"city":"Oslo","code":"9"}}""", patched.Places);
        HasJson("""{"Monday":1,"Friday":5}""", patched.Days);
        (await FaultsIn(current, """{"places":{"x":null},"counts":{"a":"y"}}""", json)).AreAt("/places/x", "/counts/a");
    }

    [Fact]
    public async Task A_new_dictionary_has_no_entry_for_null() =>
        HasJson("""{"a":1}""", (await Apply(new Maps(), """{"counts":{"a":1,"b":null}}""", json)).Counts);

    [Fact]
    public async Task An_entry_is_found_by_the_name_that_a_key_policy_shows()
    {
        var patched = await Apply(new Maps { Counts = new() { ["BigCats"] = 1 } }, """{"counts":{"bigCats":2}}""", options =>
        {
            json(options);
            options.DictionaryKeyPolicy = JsonNamingPolicy.CamelCase;
        });

        Assert.Equal(new() { ["BigCats"] = 2 }, patched.Counts);
    }

    [Fact]
    public async Task A_read_only_member_may_be_sent_back_but_not_changed()
    {
        var line = new Line(7, 2, 5);

        Assert.Equal(new(7, 3, 5), await Apply(line, """{"id":7,"count":3,"price":5,"total":10}""", json));
        Assert.Equal(new(7, 3, 5), await Apply(line, """{"count":3,"total":15}""", json));
        (await FaultsIn(line, """{"id":8,"total":null}""", json)).AreAt("/id", "/total");
    }

    [Fact]
    public async Task A_subtype_is_patched_as_what_it_is()
    {
        var drawing = new Drawing(new Circle(2) { Label = "sun", Owner = "kim" });

        Assert.Equal(new Circle(3) { Label = "sun", Owner = "kim" }, (await Apply(drawing, """{"shape":{"radius":3}}""", json)).Shape);
        Assert.Equal(3, ((Circle)(await Apply(drawing, """{"shape":{"radius":3,"kind":"circle"}}""", json)).Shape).Radius);
        (await FaultsIn(drawing, """{"shape":{"side":3}}""", json)).AreAt("/shape/side");
        (await FaultsIn(drawing, """{"shape":{"kind":"blob"}}""", json)).AreAt("/shape/kind");
        (await FaultsIn(drawing, """{"shape":{"kind":null}}""", json)).AreAt("/shape/kind");
    }

    [Theory]
    [InlineData("""{"shape":{"side":4,"kind":"square"}}""", "sun")]
    [InlineData("""{"shape":{"kind":"square","side":4,"radius":null,"label":null}}""", null)]
    public async Task Another_subtype_keeps_what_the_two_have_in_common(string patch, string? label)
    {
        var patched = await Apply(new Drawing(new Circle(2) { Label = "sun", Owner = "kim" }), patch, json);

        Assert.Equal(new Square(4) { Label = label, Owner = "kim" }, patched.Shape);
    }

    [Fact]
    public async Task Converters_and_number_handling_on_a_member_are_used()
    {
        var current = new Shift(DayOfWeek.Monday, 1, new(1, 2));

        var patched = await Apply(current, """{"day":"Friday","hours":8,"spot":{"y":5}}""", json);

        Assert.Equal(new(DayOfWeek.Friday, 8, new(1, 5)), patched);
        (await FaultsIn(current, """{"day":"Soon","hours":"8"}""", json)).AreAt("/day", "/hours");
        (await FaultsIn(current, """{"day":null,"spot":null}""", json)).AreAt("/day", "/spot");
    }

    [Fact]
    public async Task Unknown_members_merge_into_extension_data()
    {
        var current = JsonSerializer.Deserialize<Open>("""{"name":"a","x":{"p":1,"q":2},"y":1}""", JsonSerializerOptions.Web);

        HasJson("""{"name":"b","x":{"p":1},"X":3}""", await Apply(current, """{"name":"b","x":{"q":null},"y":null,"X":3}""", json));
        HasJson("""{"name":null,"z":{}}""", await Apply(new Open(), """{"z":{"n":null},"w":null}""", json));
        (await FaultsIn(current, """{"secret":"s"}""", json)).AreAt("/secret");
    }

    [Fact]
    public async Task JSON_keeps_every_digit()
    {
        const string Stored = """{"big":12345678901234567890123,"exact":0.10000000000000000000000000000001,"zeros":1.500}""";
        const string Patch = """{"huge":1e999}""";
        var expected = $"{Stored[..^1]},{Patch[1..]}";

        Assert.Equal(expected, (await Apply(JsonNode.Parse(Stored), Patch, json)).ToJsonString());
        Assert.Equal(expected, (await Apply(JsonElement.Parse(Stored), Patch, json)).GetRawText());
    }

    public record Card(string Name, string? Drink, [Range(1, 5)] int Stars, string[] Tags, Place Home);

    public record Place(string City, string Code);

    public record Person([StringLength(3)] string FirstName, int ShoeSize)
    {
        private static readonly string[] UsualRoles = ["user"];

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)]
        public string? Password { get; set; }

        public int Pin { get; } = 1234;

        public string[] Roles { get; } = UsualRoles;
    }

    public record Trip(Place? Start, List<Place> Stops);

    public record Line([property: JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)] int Id, int Count, int Price)
    {
        public int Total => Count * Price;
    }

    public class Settings
    {
        public required int Id { get; init; }

        public string? Theme { get; init; } = "light";

        public Settings? Inner { get; set; }
    }

    public class Maps
    {
        public Dictionary<string, int>? Counts { get; set; }

        public IReadOnlyDictionary<int, Place>? Places { get; set; }

        public ImmutableDictionary<DayOfWeek, int>? Days { get; set; }

        public JsonNode? Free { get; set; }
    }

    public record Drawing(Shape Shape);

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
    [JsonDerivedType(typeof(Circle), "circle")]
    [JsonDerivedType(typeof(Square), "square")]
    public abstract record Shape
    {
        public string? Label { get; init; } = "none";

        [JsonIgnore]
        public string? Owner { get; set; }
    }

    public record Circle(int Radius) : Shape;

    public record Square(int Side) : Shape;

    public record struct Spot(int X, int Y);

    public record Shift(
        [property: JsonConverter(typeof(JsonStringEnumConverter<DayOfWeek>))] DayOfWeek Day,
        [property: JsonNumberHandling(JsonNumberHandling.Strict)] int Hours,
        Spot Spot);

    public class Open
    {
        public string? Name { get; set; }

        [JsonIgnore]
        public string? Secret { get; set; }

        [JsonExtensionData]
        public Dictionary<string, JsonElement>? Rest { get; set; }
    }

    public class Reflected() : MemberTests(_ => { });

    public class Generated() : MemberTests(options => options.TypeInfoResolver = Models.Default);

    [JsonSerializable(typeof(Card))]
    [JsonSerializable(typeof(Person))]
    [JsonSerializable(typeof(Trip))]
    [JsonSerializable(typeof(Line))]
    [JsonSerializable(typeof(Settings))]
    [JsonSerializable(typeof(Maps))]
    [JsonSerializable(typeof(Drawing))]
    [JsonSerializable(typeof(Shift))]
    [JsonSerializable(typeof(Open))]
    private sealed partial class Models : JsonSerializerContext;
}
