using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using static Tonic.Fluent.Tests.Formatters.Xml.XmlEcho;

namespace Tonic.Fluent.Tests.Formatters.Xml;

public sealed class XmlPropertyTests
{
    private static readonly Gen<string> Text = Gen.OneOf(
            Gen.OneOf("item", "entry", "type", "xmlns", "a", "1", "true", "_x", "0041_", "]]>", "&", "<", "\"", ":", "😀"),
            Gen.OneOf(" ", "\t", "\r", "\n", "\0", "\u0085", "\u2028", "\uFEFF", "\uFFFE", "\uFFFF"),
            Gen.Char['\0', '\uD7FF'].Select(character => character.ToString()))
        .Array[0, 3].Select(parts => string.Concat(parts));

    private static readonly Gen<double> Finite = Gen.Double.Where(double.IsFinite);

    private static readonly Gen<Order> Orders = Gen.Select(
        Text.Null(), Gen.Long, Gen.Decimal, Finite.Nullable(), Gen.DateTime, Text.Null().Array[0, 3].Array[0, 2].Null(),
        Gen.Dictionary(Text, Gen.Bool)[0, 3], Value(2),
        (text, id, price, weight, at, rows, flags, any) => new Order(text, id, price, weight, at, rows, flags, any));

    [Fact]
    public Task Any_JSON_comes_back_as_an_element() => RoundTrips<JsonElement>(Value(3).Where(value => value is not null));

    [Fact]
    public Task Any_JSON_comes_back_as_a_node() => RoundTrips<JsonNode>(Value(3).Where(value => value is not null));

    [Fact]
    public Task Any_JSON_comes_back_as_an_object() => RoundTrips<object>(Value(3).Select(value => (object)new[] { value }));

    [Fact]
    public Task Any_typed_value_comes_back() => RoundTrips<Order>(Orders.Select(order => (object)order));

    private static Gen<object> Value(int depth) => depth == 0
        ? Gen.OneOf(Box(Text), Box(Finite), Box(Gen.Decimal), Box(Gen.Bool), Gen.Const(() => (object)null))
        : Gen.OneOf(Value(0), Box(Value(depth - 1).Array[0, 3]), Box(Gen.Dictionary(Text, Value(depth - 1))[0, 3]));

    private static Gen<object> Box<T>(Gen<T> values) => values.Select(value => (object)value);

    private static async Task RoundTrips<T>(Gen<object> values)
    {
        await using var app = await Start<T>();

        // A seed fixes only the first case of a sample, so one generator is drawn from for all of them.
        var random = new PCG(1, 20);
        for (var i = 0; i < 300; i++)
        {
            await app.RoundTrip(JsonSerializer.Serialize(values.Generate(random, null, out _), JsonSerializerOptions.Web));
        }
    }

    public sealed record Order(
        string Text, long Id, decimal Price, double? Weight, DateTime At, string[][] Rows, Dictionary<string, bool> Flags, object Any);
}
