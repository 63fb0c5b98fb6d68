using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using static Tonic.Fluent.Tests.Features.MergePatch.Patching;

namespace Tonic.Fluent.Tests.Features.MergePatch;

public class HiddenStateTests
{
    [Fact]
    public async Task What_JSON_does_not_show_is_kept_at_every_depth()
    {
        var current = Account.Make("top");
        current.Partner = Account.Make("partner");
        current.Others = new() { ["a"] = Account.Make("entry") };
        current.Anything = Account.Make("untyped");

        var patched = await Apply(current, """{"name":"1","partner":{"name":"2"},"others":{"a":{"name":"3"}},"anything":{"name":"4"}}""");

        Account[] accounts = [patched, patched.Partner, patched.Others["a"], (Account)patched.Anything];
        Assert.Equal(["1 top top", "2 partner partner", "3 entry entry", "4 untyped untyped"], accounts.Select(each => $"{each}"));
        Assert.Equal(current.Id, patched.Id);
    }

    [Fact]
    public async Task A_client_can_neither_set_it_nor_learn_of_it()
    {
        var faults = await FaultsIn(Account.Make("s"), """{"hash":"s","_pin":"x","partner":{"hash":"x"},"nothing":1}""");

        faults.AreAt("/hash", "/_pin", "/partner/hash", "/nothing");
        Assert.Equal(faults["/nothing"], faults["/hash"]);
        Assert.DoesNotContain("hash", faults["/hash"], StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task An_ignored_parameter_of_a_record_is_kept_and_cannot_be_set()
    {
        Assert.Equal(new("new", "hash"), await Apply(new Login("old", "hash"), """{"name":"new"}"""));
        (await FaultsIn(new Login("old", "hash"), """{"hash":"mine"}""")).AreAt("/hash");
    }

    [Fact]
    public async Task A_member_that_a_modifier_removes_is_hidden_too()
    {
        static void Hide(JsonSerializerOptions options) => options.TypeInfoResolver = options.TypeInfoResolver.WithAddedModifier(contract =>
        {
            if (contract.Properties.FirstOrDefault(property => property.Name == "name") is { } name)
            {
                contract.Properties.Remove(name);
            }
        });

        Assert.Equal("kept", (await Apply(new Account { Name = "kept" }, """{"partner":null}""", Hide)).Name);
        (await FaultsIn(new Account(), """{"name":"x"}""", Hide)).AreAt("/name");
    }

    [Fact]
    public async Task A_subclass_that_JSON_does_not_know_stays_what_it_is()
    {
        var patched = await Apply<Login>(new AdminLogin("old", "hash", 9), """{"name":"new"}""");

        Assert.Equal(new AdminLogin("new", "hash", 9), patched);
    }

    [Fact]
    public async Task The_constructor_runs_and_what_it_computes_follows()
    {
        var current = new Article("Old title", ["a"], 1.5m);
        current.Read();

        var patched = await Apply(current, """{"title":" New title ","tags":["b"],"price":2.25}""");

        HasJson($$"""{"title":"New title","slug":"new-title","tags":["b"],"price":2.25,"id":"{{current.Id}}","reads":1}""", patched);
    }

    [Fact]
    public async Task The_platforms_own_immutable_types_are_patched_too() =>
        Assert.Equal(new("a", 2), await Apply(KeyValuePair.Create("a", 1), """{"value":2}"""));

    [Fact]
    public async Task A_setter_that_writes_into_a_part_does_not_reach_the_current_value()
    {
        var current = new Customer { Name = "old", City = "Oslo", Tags = ["a"] };
        var untouched = current.Owner;

        var patched = await Apply(current, """{"name":"new","city":"Rome","tags":["b"]}""");

        HasJson("""{"name":"new","city":"Rome","tags":["b"]}""", patched);
        Assert.Equal(["old"], current.History);
        Assert.Equal(["old", "new"], patched.History);
        Assert.Same(untouched, patched.Owner);
    }

    [Fact]
    public async Task A_collection_that_the_serializer_fills_in_place_is_replaced()
    {
        var current = new Basket { Items = { "a" } };

        Assert.Equal(["b"], (await Apply(current, """{"items":["b"]}""")).Items);
    }

    [Fact]
    public async Task What_a_converter_does_not_write_is_kept()
    {
        var patched = await Apply(new Money(5, "EUR") { Ledger = "L7" }, """{"amount":6}""");

        Assert.Equal(new(6, "EUR") { Ledger = "L7" }, patched);
    }

    [Fact]
    public async Task An_array_whose_items_have_hidden_state_is_a_mapping_mistake()
    {
        var mistake = await TestApp.MistakeIn(rest => rest.Patch("/").To((MergePatch<Team> patch) => "no"));

        Assert.All(["Team.Logins", "Login.Hash", "WhenReading"], word => Assert.Contains(word, mistake, StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_array_whose_items_have_a_member_that_is_never_written_is_a_mapping_mistake()
    {
        var mistake = await TestApp.MistakeIn(rest => rest.Patch("/").To((MergePatch<Webhook[]> patch) => "no"));

        Assert.Contains("would lose Webhook.Secret", mistake, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_remedy_for_such_an_array_works()
    {
        var current = new FixedTeam("old", [new("kim", "hash")]);

        Assert.Equal("hash", (await Apply(current, """{"name":"new","logins":[{"name":"kim"}]}""")).Logins[0].Hash);
        (await FaultsIn(current, """{"logins":[]}""")).AreAt("/logins");
    }

    [Fact]
    public async Task A_type_that_the_JSON_context_lacks_is_a_mapping_mistake()
    {
        var mistake = await TestApp.MistakeIn(
            rest => rest.Patch("/").To((MergePatch<Login> patch) => "no"),
            all => all.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolver = JsonTypeInfoResolver.Combine()));

        Assert.Contains("[JsonSerializable(typeof(Login))]", mistake, StringComparison.Ordinal);
    }

    public class Account
    {
        private string _pin;

        public Guid Id { get; } = Guid.NewGuid();

        public string? Name { get; set; }

        [JsonIgnore]
        public string? Hash { get; set; }

        public Account? Partner { get; set; }

        public Dictionary<string, Account>? Others { get; set; }

        public object? Anything { get; set; }

        public static Account Make(string secret) => new() { _pin = secret, Hash = secret };

        public override string ToString() => $"{Name} {Hash} {_pin}";
    }

    public record Login(string Name, [property: JsonIgnore] string Hash);

    public record AdminLogin(string Name, string Hash, int Level) : Login(Name, Hash);

    public record Webhook(string Url, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)] string Secret);

    public record Team(List<Login> Logins);

    public record FixedTeam(string Name, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)] List<Login> Logins);

    public class Article
    {
        private readonly List<string> _labels;
        private readonly int _cents;

        public Article(string title, IReadOnlyList<string> tags, decimal price)
        {
            Title = title.Trim();
            Slug = Title.ToLowerInvariant().Replace(' ', '-');
            _labels = [.. tags];
            _cents = (int)(price * 100);
        }

        public string Title { get; }

        public string Slug { get; }

        public IReadOnlyList<string> Tags => _labels.AsReadOnly();

        public decimal Price => _cents / 100m;

        public Guid Id { get; } = Guid.NewGuid();

        public int Reads { get; private set; }

        public void Read() => Reads++;
    }

    public class Customer
    {
        private readonly Account _address = new();
        private readonly List<string> _tags = [];

        public string Name
        {
            get;
            set
            {
                field = value;
                History.Add(value);
            }
        }

        public string City { get => _address.Name; set => _address.Name = value; }

        public List<string> Tags
        {
            get => _tags;
            set
            {
                _tags.Clear();
                _tags.AddRange(value);
            }
        }

        [JsonIgnore]
        public List<string> History { get; } = [];

        [JsonIgnore]
        public Account Owner { get; } = new() { Others = [] };
    }

    public class Basket
    {
        [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
        public List<string> Items { get; } = [];
    }

    [JsonConverter(typeof(MoneyConverter))]
    public record Money(int Amount, string Currency)
    {
        public string Ledger { get; init; }
    }

    private sealed class MoneyConverter : JsonConverter<Money>
    {
        public override Money Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var json = JsonElement.ParseValue(ref reader);
            return new(json.GetProperty("amount").GetInt32(), json.GetProperty("in").GetString());
        }

        public override void Write(Utf8JsonWriter writer, Money value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, new { amount = value.Amount, @in = value.Currency });
    }
}
