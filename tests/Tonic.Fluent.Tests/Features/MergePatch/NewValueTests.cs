using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using static Tonic.Fluent.Tests.Features.MergePatch.Patching;

namespace Tonic.Fluent.Tests.Features.MergePatch;

/// <summary>Where a patch has the serializer make a value: a new object, another subtype, or JSON in place of something else.</summary>
public class NewValueTests
{
    private static readonly Cat Tom = new(7, "Tom", 9) { Home = Place.Make(5), Basket = Place.Make(6) };

    [Theory]
    [InlineData("""{"main":{"address":"a","verified":true}}""", "/main/verified")]
    [InlineData("""{"main":{"address":"a","credit":0}}""", "/main/credit")]
    [InlineData("""{"others":{"work":{"address":"a","verified":true}}}""", "/others/work/verified")]
    public async Task A_read_only_argument_of_a_new_object_cannot_be_set(string patch, string place) =>
        (await FaultsIn(new Contact(null, []), patch)).AreAt(place);

    [Fact]
    public async Task It_may_be_sent_with_its_default()
    {
        var patched = await Apply(new Contact(null, []), """{"main":{"address":"a","verified":false,"credit":10}}""");

        Assert.Equal(new("a", Verified: false), patched.Main);
    }

    [Theory]
    [InlineData("""{"$type":"dog","barks":true}""", "Oslo")]
    [InlineData("""{"$type":"dog","barks":true,"id":7,"lives":null,"sound":"woof"}""", "Oslo")]
    [InlineData("""{"$type":"dog","barks":true,"sound":"miaow","home":{"city":"Rome","number":5},"basket":{"city":"Rome"}}""", "Rome")]
    public async Task Another_subtype_keeps_read_only_and_hidden_state_at_every_depth(string patch, string city)
    {
        var dog = Assert.IsType<Dog>(await Apply<Pet>(Tom, patch));

        Assert.Equal((7, "Tom", true), (dog.Id, dog.Name, dog.Barks));
        Assert.Equal([$"{city} 5 key5", $"{city} 6 key6"], [$"{dog.Home}", $"{dog.Basket}"]);
    }

    [Theory]
    [InlineData("""{"$type":"dog","id":99}""", "/id")]
    [InlineData("""{"$type":"dog","home":{"number":0}}""", "/home/number")]
    [InlineData("""{"$type":"dog","lives":1}""", "/lives")]
    public async Task Another_subtype_is_no_way_round_the_rules(string patch, string place) =>
        (await FaultsIn<Pet>(Tom, patch)).AreAt(place);

    [Theory]
    [InlineData("""{"$type":"dog"}""", "old")]
    [InlineData("""{"$type":"dog","chip":"new"}""", "new")]
    public async Task Another_subtype_gets_a_member_that_is_never_written(string patch, string chip) =>
        Assert.Equal(chip, Assert.IsType<Dog>(await Apply<Pet>(Tom with { Chip = "old" }, patch)).Chip);

    [Fact]
    public async Task An_object_replaces_an_untyped_value_that_is_none()
    {
        Dictionary<string, object> current = new() { ["text"] = "x", ["number"] = 1, ["list"] = new List<int> { 1 } };

        var patched = await Apply(current, """{"text":{"a":1},"number":{"b":null},"list":{"c":3}}""");

        HasJson("""{"text":{"a":1},"number":{},"list":{"c":3}}""", patched);
    }

    [Fact]
    public async Task A_node_may_have_the_commas_that_the_app_allows() =>
        HasJson("""{"a":[1]}""", await Apply(new JsonObject(), """{"a":[1,]}""", json => json.AllowTrailingCommas = true));

    [Fact]
    public async Task A_number_too_large_to_compare_is_a_change() =>
        (await FaultsIn<Pet>(Tom, """{"id":1e99999999999}""")).AreAt("/id");

    public record Contact(Email? Main, Dictionary<string, Email> Others);

    public record Email(
        string Address,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)] bool Verified,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)] int Credit = 10);

    [JsonDerivedType(typeof(Cat), "cat")]
    [JsonDerivedType(typeof(Dog), "dog")]
    public abstract record Pet([property: JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)] int Id, string Name)
    {
        public Place? Home { get; init; }
    }

    public record Cat(int Id, string Name, int Lives) : Pet(Id, Name)
    {
        public string Sound { get; } = "miaow";

        public Place? Basket { get; init; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)]
        public string? Chip { get; init; }
    }

    public record Dog(int Id, string Name, bool Barks) : Pet(Id, Name)
    {
        public string Sound { get; } = "woof";

        public Place? Basket { get; init; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)]
        public string? Chip { get; init; }
    }

    public class Place
    {
        private string _key;

        public int Number { get; private set; }

        public string? City { get; set; }

        public static Place Make(int number) => new() { Number = number, City = "Oslo", _key = $"key{number}" };

        public override string ToString() => $"{City} {Number} {_key}";
    }
}
