using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using static Tonic.Fluent.Tests.Formatters.Xml.XmlEcho;

namespace Tonic.Fluent.Tests.Formatters.Xml;

public sealed class XmlShapeTests
{
    [Theory]
    [InlineData("""{"text":"A<&>\"'"}""", """<text>A&lt;&amp;&gt;"'</text>""")]
    [InlineData("""{"text":""}""", "<text/>")]
    [InlineData("""{"text":" 1\r\n"}""", "<text> 1&#13;\n</text>")]
    [InlineData("""{"text":"\u0000_x0041_"}""", """<text escaped="true">_x0000__x005F_x0041_</text>""")]
    [InlineData("""{"text":"_x0041_"}""", "<text>_x0041_</text>")]
    [InlineData("""{"price":1.2345678901234567890123456780}""", "<price>1.2345678901234567890123456780</price>")]
    [InlineData("""{"paid":false}""", "<paid>false</paid>")]
    [InlineData("""{"day":1}""", "<day>1</day>")]
    [InlineData("""{"namedDay":"Monday"}""", "<namedDay>Monday</namedDay>")]
    [InlineData("""{"date":"2020-01-02"}""", "<date>2020-01-02</date>")]
    [InlineData("""{"bytes":"1234"}""", "<bytes>1234</bytes>")]
    [InlineData("""{"list":[]}""", "<list/>")]
    [InlineData("""{"list":[1,null]}""", """<list><item>1</item><item type="null"/></list>""")]
    [InlineData("""{"map":{"item":1,"a b":2}}""", """<map><item>1</item><entry key="a b">2</entry></map>""")]
    [InlineData("""{"point":{"x":1,"on":true}}""", "<point><x>1</x><on>true</on></point>")]
    [InlineData("""{"inner":{}}""", "<inner/>")]
    [InlineData("""{"any":1}""", """<any type="number">1</any>""")]
    [InlineData("""{"code":7}""", """<code type="number">7</code>""")]
    [InlineData("""{"pet":{"$type":"dog","trait":true}}""", """<pet><entry key="$type">dog</entry><trait>true</trait></pet>""")]
    [InlineData("""{"pet":{"$type":2,"trait":9}}""", """<pet><entry key="$type">2</entry><trait>9</trait></pet>""")]
    [InlineData("""{"extra":true}""", """<extra type="boolean">true</extra>""")]
    public async Task A_typed_member_has_a_hint_only_where_its_type_does_not_tell(string json, string xml)
    {
        await using var app = await Start<Sample>(options => options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull);

        Assert.Equal($"<sample>{xml}</sample>", await app.RoundTrip(json));
    }

    [Theory]
    [InlineData("\"1\"", "<value>1</value>")]
    [InlineData("\"\"", "<value/>")]
    [InlineData("[]", """<value type="array"/>""")]
    [InlineData("{}", """<value type="object"/>""")]
    [InlineData("-12345678901234567890123.0e400", """<value type="number">-12345678901234567890123.0e400</value>""")]
    [InlineData("""["a",null]""", """<value><item>a</item><item type="null"/></value>""")]
    [InlineData("""{"item":"a"}""", """<value type="object"><item>a</item></value>""")]
    [InlineData("""{"entry":"a","":"b"}""", """<value><entry>a</entry><entry key="">b</entry></value>""")]
    [InlineData("""{"a:\"\n":"b"}""", """<value><entry key="a:&quot;&#10;">b</entry></value>""")]
    [InlineData("""{"\u0001":[[]]}""", """<value><entry key="_x0001_" escaped="true"><item type="array"/></entry></value>""")]
    public async Task An_untyped_value_keeps_its_kinds(string json, string xml)
    {
        await using var app = await Start<JsonElement>();

        Assert.Equal(xml, await app.RoundTrip(json));
    }

    [Fact]
    public async Task The_apps_JSON_options_hold()
    {
        await using var app = await Start<List<Point>>(options =>
        {
            options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper;
            options.NumberHandling = JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString;
            options.WriteIndented = true;
        });

        Assert.Equal("<POINT_LIST><item><X>1</X><ON>true</ON></item></POINT_LIST>", await app.RoundTrip("""[{"X":1,"ON":true}]"""));
    }

    [Fact]
    public async Task Preserved_references_come_back()
    {
        await using var app = await Start<List<Required>>(options => options.ReferenceHandler = ReferenceHandler.Preserve);

        Assert.Contains("$ref", await app.RoundTrip("""{"$id":"1","$values":[{"$id":"2","count":1},{"$ref":"2"}]}"""));
    }

    [Fact]
    public async Task A_value_as_deep_as_JSON_accepts_is_written_and_read()
    {
        await using var untyped = await Start<JsonNode>();
        await using var typed = await Start<Sample>(options => options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull);
        var json = string.Concat(Enumerable.Repeat("""{"inner":""", 63)) + """{"text":"a"}""" + new string('}', 63);

        await untyped.RoundTrip(json);
        var xml = (await typed.Echo(json, JsonType, XmlType)).Is(200).Body;
        (await typed.Echo(xml, XmlType, XmlType)).Is(200, xml);
    }

    [Fact]
    public async Task An_anonymous_value_is_written_by_its_own_type()
    {
        await using var app = await Serve(object () => new { Count = 2, Half = "a\uD800", Gone = (int?)null });

        (await app.Send("GET /")).Is(200, $"{Declaration}<value><count>2</count><half>a\uFFFD</half><gone type=\"null\"/></value>");
    }

    [JsonDerivedType(typeof(Dog), "dog")]
    [JsonDerivedType(typeof(Cat), 2)]
    public abstract record Pet;

    public sealed record Dog(bool Trait) : Pet;

    public sealed record Cat(int Trait) : Pet;

    public record struct Point(int X, bool On);

    public sealed record Required([property: JsonRequired] int Count);

    [JsonConverter(typeof(CodeConverter))]
    public record struct Code(int Number);

    public sealed record Sample(
        string Text, decimal? Price, bool? Paid, DayOfWeek? Day, DateOnly? Date, byte[] Bytes, List<int?> List, Dictionary<string, int> Map,
        Point? Point, Sample Inner, object Any, Code? Code, Pet Pet, Required Required,
        [property: JsonConverter(typeof(JsonStringEnumConverter))] DayOfWeek? NamedDay)
    {
        [JsonExtensionData]
        public Dictionary<string, JsonElement> Rest { get; set; }
    }

    public sealed class CodeConverter : JsonConverter<Code>
    {
        public override Code Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(reader.GetInt32());

        public override void Write(Utf8JsonWriter writer, Code value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Number);
    }
}
