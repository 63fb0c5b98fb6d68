using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using static Tonic.Fluent.Tests.Bodies.Posting;

namespace Tonic.Fluent.Tests.Bodies.Json;

public sealed class FaultListTests
{
    [Theory]
    [InlineData("""{"count":"x"}""", "/count", "It must be a whole number, but it is \"x\".")]
    [InlineData("""{"count":1.5}""", "/count", "It must be a whole number, but it is 1.5.")]
    [InlineData("""{"count":null}""", "/count", "It must be a whole number, but it is null.")]
    [InlineData("""{"COUNT":[1]}""", "/COUNT", "It must be a whole number, but it is an array.")]
    [InlineData("""{"small":256}""", "/small", "It must be a whole number from 0 to 255, but it is 256.")]
    [InlineData("""{"price":1e99}""", "/price", "It must be a number that is nearer to zero, but it is 1e99.")]
    [InlineData("""{"strict":"1"}""", "/strict", "It must be a whole number, but it is \"1\".")]
    [InlineData("""{"text":7}""", "/text", "It must be a string, but it is 7.")]
    [InlineData("""{"paid":"yes"}""", "/paid", "It must be true or false, but it is \"yes\".")]
    [InlineData("""{"due":"soon"}""", "/due", "It must be a date such as 2031-03-25, but it is \"soon\".")]
    [InlineData("""{"local":"2031-03-25"}""", "/local", "It must be a date such as 25.03.2031, but it is \"2031-03-25\".")]
    [InlineData("""{"takes":90}""", "/takes", "It must be a duration such as 01:30:00, but it is 90.")]
    [InlineData("""{"bytes":"*"}""", "/bytes", "It must be a Base64 string, but it is \"*\".")]
    [InlineData("""{"size":"big"}""", "/size", "It must be one of 0 (for Small), 1 (for ExtraLarge), but it is \"big\".")]
    [InlineData("""{"named":"big"}""", "/named", "It must be one of \"Small\", \"xl\", but it is \"big\".")]
    [InlineData("""{"lines":{}}""", "/lines", "It must be an array, but it is an object.")]
    [InlineData("""{"lines":[{"sku":"a"},3]}""", "/lines/1", "It must be an object, but it is 3.")]
    [InlineData("""{"lines":[{}]}""", "/lines/0/sku", "It is required.")]
    [InlineData("""{"lines":[{"sku":"a","x":1}]}""", "/lines/0/x", "It is not a known member. The known ones are: sku, count.")]
    [InlineData("""{"point":{"x":true}}""", "/point/x", "It must be a whole number, but it is true.")]
    [InlineData("""{"stock":{"a/b~":"x"}}""", "/stock/a~1b~0", "It must be a whole number, but it is \"x\".")]
    [InlineData("""{"byYear":{"last":1}}""", "/byYear/last", "Its name must be a whole number, but it is \"last\".")]
    [InlineData("""{"pet":{"lives":1}}""", "/pet/kind", "It is required, and must be one of \"cat\", 2.")]
    [InlineData("""{"pet":{"kind":"fish"}}""", "/pet/kind", "It must be one of \"cat\", 2, but it is \"fish\".")]
    [InlineData("""{"pet":{"lives":"x","kind":"cat"}}""", "/pet/lives", "It must be a whole number, but it is \"x\".")]
    [InlineData("""{"node":{"a":1,"A":2}}""", "/node/A", "It must be sent only once.")]
    [InlineData("""{"sorted":[1,2]}""", "/sorted", "It must have at most one item, since these items cannot be put in order.")]
    [InlineData("[]", "", "It must be an object, but it is an array.")]
    public async Task A_fault_says_what_would_do(string json, string name, string detail)
    {
        await using var app = await Start<Order>();

        foreach (var route in JsonRoutes)
        {
            Assert.Equal([(name, detail)], (await app.SendText(route, json, JsonType)).Faults());
        }
    }

    [Fact]
    public async Task Every_fault_is_listed_in_the_order_of_the_text_and_good_members_are_not()
    {
        const string Sent = """
            {"due":1,"count":"7","local":"25.03.2031","named":"xl","total":"ignored","unknown":[{}],"point":null,
             "lines":[{"count":"x"},{"sku":"a"},null],"byYear":{"2031":"x"},"pet":{"kind":2},"sorted":[1],"paid":0}
            """;
        await using var app = await Start<Order>();

        var answer = (await app.SendText(Plain, Sent, JsonType)).IsProblem(400, "at $.due");

        Assert.Equal(["/due", "/lines/0/count", "/lines/0/sku", "/byYear/2031", "/paid"], answer.FaultNames());
    }

    [Theory]
    [InlineData(JsonType, "[", "\"x\",", "1]")]
    [InlineData(XmlType, "<a>", "<item>x</item><item type='boolean'>x</item>", "</a>")]
    public async Task At_most_fifty_are_listed(string type, string start, string item, string end)
    {
        await using var app = await Start<int[]>();

        var answer = await app.SendText(Formatted, start + string.Concat(Enumerable.Repeat(item, 500)) + end, type);

        Assert.Equal(Enumerable.Range(0, 50).Select(index => $"/{index}"), answer.FaultNames());
    }

    [Fact]
    public async Task XML_faults_are_listed_by_JSON_Pointer()
    {
        const string Sent = """
            <order><count>seven</count><paid>yes</paid><text>a</text><text><b/></text><due>soon</due>
            <lines><line><count>1</count></line><line id="1"><sku type="string"><b>c</b></sku></line></lines><pet/></order>
            """;
        await using var app = await Start<Order>();

        var answer = (await app.SendText(Formatted, Sent, XmlType)).IsProblem(400, "order.count");

        Assert.Equal(["/count", "/paid", "/text", "/due", "/lines/0/sku", "/lines/1", "/lines/1/sku", "/pet/kind"], answer.FaultNames());
        Assert.Equal("It must be a whole number, but it is \"seven\".", answer.Faults()[0].Detail);
        Assert.Equal("It is required, and must be one of \"cat\", 2.", answer.Faults()[^1].Detail);
    }

    [Theory]
    [InlineData("""{"name":"a","name":"b"}""", "/name")]
    [InlineData("""{"name":"a","any":[{"b":1,"b":2}]}""", "/any/0/b")]
    [InlineData("""{"name":"a","map":{"b":1,"b":2}}""", "/map/b")]
    [InlineData("""{"name":"a","other":1}""", "/other")]
    [InlineData("""{"name":null}""", "/name")]
    [InlineData("{}", "/name")]
    public async Task What_strict_options_refuse_is_listed(string json, string name)
    {
        await using var app = await Start<Strict>(options =>
        {
            options.AllowDuplicateProperties = false;
            options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
            options.RespectNullableAnnotations = true;
            options.RespectRequiredConstructorParameters = true;
        });

        Assert.Equal([name], (await app.SendText(Plain, json, JsonType)).FaultNames());
    }

    [Fact]
    public async Task Preserved_references_are_no_faults()
    {
        await using var app = await Start<Order>(options => options.ReferenceHandler = ReferenceHandler.Preserve);
        const string Sent = """{"$id":"1","lines":{"$id":"2","$values":[{"$id":"3","sku":"a"},{"$ref":"3"},{"sku":1}]}}""";

        Assert.Equal(["/lines/$values/2/sku"], (await app.SendText(Plain, Sent, JsonType)).FaultNames());
        Assert.Single((await app.SendText(Plain, """{"lines":[{"$ref":"9"}]}""", JsonType)).Faults());
    }

    [Theory]
    [InlineData(JsonType, """{"due":"x","small":77,"lines":[7,{"sku":1,"count":0},{"sku":"a","count":99}]}""")]
    [InlineData(XmlType, "<a><due>x</due><small>77</small><lines><i>7</i><i><sku type='number'>1</sku><count>0</count></i>"
        + "<i><sku>a</sku><count>99</count></i></lines></a>")]
    public async Task The_rest_of_the_value_is_validated(string type, string body)
    {
        await using var app = await Start<Order>(services: services => services.AddValidation());

        var names = (await app.SendText(Formatted, body, type)).FaultNames();

        Assert.Equal(["/due", "/lines/0", "/lines/1/count", "/lines/1/sku", "/lines/2/count", "/small"], names.Order());
    }

    [Fact]
    public async Task A_generated_context_gives_the_same_list()
    {
        const string Sent = """{"local":"x","named":"x","strict":"1","lines":[{}],"pet":{"lives":[],"kind":"cat"},"byYear":{"x":1}}""";
        await using var reflected = await Start<Order>();
        await using var generated = await Start<Order>(options => options.TypeInfoResolver = OrderContext.Default);

        var faults = (await generated.SendText(Plain, Sent, JsonType)).Faults();

        Assert.Equal(6, faults.Length);
        Assert.Equal((await reflected.SendText(Plain, Sent, JsonType)).Faults(), faults);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_members_own_converter_is_asked_in_records_and_structs_too(bool isGenerated)
    {
        await using var app = await Start<Booking>(options =>
        {
            if (isGenerated)
            {
                options.TypeInfoResolver = OrderContext.Default;
            }
        });

        var answer = await app.SendText(Plain, """{"size":"big","stay":{"from":"soon"},"until":"25.03.2031","nights":"x"}""", JsonType);

        Assert.Equal(
            [
                ("/size", "It must be one of \"Small\", \"xl\", but it is \"big\"."),
                ("/stay/from", "It must be a date such as 25.03.2031, but it is \"soon\"."),
                ("/nights", "It must be a whole number, but it is \"x\"."),
            ],
            answer.Faults());
    }

    [Fact]
    public async Task An_exception_of_the_apps_own_stays_its_own()
    {
        await using var app = await Start<Picky>();

        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => app.SendText(Plain, """{"age":-1}""", JsonType));
        Assert.Equal(["/age"], (await app.SendText(Plain, """{"age":"x"}""", JsonType)).FaultNames());
    }

    public enum Size
    {
        Small,
        [JsonStringEnumMemberName("xl")]
        ExtraLarge,
    }

    public sealed class Order
    {
        public int Count { get; set; }

        [Range(0, 9)]
        public byte Small { get; set; }

        public decimal Price { get; set; }

        [JsonNumberHandling(JsonNumberHandling.Strict)]
        public int Strict { get; set; }

        public string? Text { get; set; }

        public bool Paid { get; set; }

        public DateOnly? Due { get; set; }

        [JsonConverter(typeof(DottedDate))]
        public DateOnly Local { get; set; }

        public TimeSpan Takes { get; set; }

        public byte[]? Bytes { get; set; }

        public Size Size { get; set; }

        [JsonConverter(typeof(JsonStringEnumConverter<Size>))]
        public Size Named { get; set; }

        public List<Line?>? Lines { get; set; }

        public Point? Point { get; set; }

        public Dictionary<string, int>? Stock { get; set; }

        public Dictionary<int, int>? ByYear { get; set; }

        public Pet? Pet { get; set; }

        public JsonObject? Node { get; set; }

        public SortedSet<object>? Sorted { get; set; }

        public decimal Total => Count * Price;
    }

    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
    public sealed class Line
    {
        [Required]
        public required string Sku { get; set; }

        [Range(1, 9)]
        public int Count { get; set; } = 1;
    }

    public record struct Point(int X);

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Cat), "cat"), JsonDerivedType(typeof(Dog), 2)]
    public abstract record Pet;

    public sealed record Cat(int Lives) : Pet;

    public sealed record Dog : Pet;

    public sealed record Booking([property: JsonConverter(typeof(JsonStringEnumConverter<Size>))] Size? Size, Stay Stay, int Nights)
    {
        [JsonConverter(typeof(DottedDate))]
        public required DateOnly Until { get; init; }
    }

    public readonly record struct Stay([property: JsonConverter(typeof(DottedDate))] DateOnly From);

    public sealed record Strict(string Name, object? Any = null, Dictionary<string, int>? Map = null);

    public sealed record Picky(int Age)
    {
        public int Age { get; } = Age > 0 ? Age : throw new ArgumentOutOfRangeException(nameof(Age));
    }

    public sealed class DottedDate : JsonConverter<DateOnly>
    {
        public override DateOnly Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            DateOnly.TryParseExact(reader.GetString(), "dd.MM.yyyy", out var date) ? date : throw new JsonException("Not for clients.");

        public override void Write(Utf8JsonWriter writer, DateOnly value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString("dd.MM.yyyy", CultureInfo.InvariantCulture));
    }
}

[JsonSerializable(typeof(FaultListTests.Order))]
[JsonSerializable(typeof(FaultListTests.Booking))]
internal sealed partial class OrderContext : JsonSerializerContext;
