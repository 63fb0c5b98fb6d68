using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Tonic.Fluent.Tests.Bodies.Json;
using static Tonic.Fluent.Tests.Bodies.Posting;

namespace Tonic.Fluent.Tests.Bodies;

public sealed class BodySourceTests
{
    private const string Latin1 = "Content-Type: application/json; charset=latin1";

    [Theory]
    [InlineData("stream", "Zoë")]
    [InlineData("peek-and-rewind", "Zoë")]
    [InlineData("peek", "Zoë")]
    [InlineData("replace", "Ann")]
    public async Task A_BindAsync_sees_the_request_as_it_came_and_may_leave_it_readable(string way, string name)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Post("/plain").To((Person person, Raw raw) => $"{person.Name} {raw.Seen}");
                rest.Post("/formatted").To((Raw raw, Body<Person> person) => $"{person.Value.Name} {raw.Seen}");
            },
            kestrel: true);

        foreach (var route in JsonRoutes)
        {
            var answer = await app.SendBytes($"{route}?way={way}", Encoding.Latin1.GetBytes("""{"name":"Zoë"}"""), Latin1);
            answer.Is(200, $"{name} 14 application/json; charset=latin1");
        }
    }

    [Fact]
    public async Task A_converter_finds_a_long_value_in_one_span()
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.Post("/plain").To((Measured measured) => measured.Length);
                rest.Post("/formatted").To((Body<Measured> measured) => measured.Value.Length);
            },
            kestrel: true);

        foreach (var route in JsonRoutes)
        {
            (await app.SendText(route, $$"""{"length":"{{new string('x', 2_000_000)}}"}""", JsonType)).Is(200, "2000000");
        }
    }

    [Theory]
    [InlineData(JsonType, """{"name":"Zoë"}""", """{"name":1}""")]
    [InlineData(XmlType, "<?xml version='1.0' encoding='latin1'?><a><name>Zoë</name></a>", "<a><name type='number'>1</name></a>")]
    public async Task A_formatter_of_the_apps_may_call_a_built_in_one(string type, string good, string bad)
    {
        await using var app = await TestApp.Start(
            web => web.MapTonic().Post("/formatted").To((Body<Person> person) => person.Value.Name),
            services => services.AddTonic(tonic => tonic.Formatters.Add(new Delegating([.. tonic.Formatters]))));

        (await app.SendBytes(Formatted, Encoding.Latin1.GetBytes(good), type == JsonType ? Latin1 : type)).Is(200, "Zoë");
        Assert.Equal(["/name"], (await app.SendText(Formatted, bad, type)).FaultNames());
    }

    [Theory]
    [InlineData("""{"kind":"cat","lives":"x"}""", "$.lives")]
    [InlineData("""{"kind":"cat",}""", "not valid JSON")]
    [InlineData("{}", "cannot be read")]
    public async Task The_serializers_refusal_in_a_formatter_of_the_apps_is_a_400(string json, string mention)
    {
        await using var app = await TestApp.Start(
            web => web.MapTonic().Post("/formatted").To((Body<FaultListTests.Pet> pet) => "read"),
            services => services.AddTonic(tonic => tonic.Formatters.Add(new Delegating([]))));

        (await app.SendText(Formatted, json, JsonType)).IsProblem(400, mention);
    }

    public sealed record Person(string Name);

    public sealed record Measured([property: JsonConverter(typeof(SpanLength))] int Length);

    public sealed record Raw(string Seen)
    {
        public static async ValueTask<Raw> BindAsync(HttpContext http)
        {
            var request = http.Request;
            var seen = new Raw($"{request.ContentLength} {request.ContentType}");
            switch (request.Query["way"])
            {
                case "stream":
                    request.EnableBuffering();
                    await request.Body.CopyToAsync(Stream.Null);
                    request.Body.Position = 0;
                    break;
                case "peek-and-rewind":
                    request.EnableBuffering();
                    await PeekAsync(request);
                    request.Body.Position = 0;
                    break;
                case "peek":
                    request.EnableBuffering();
                    await PeekAsync(request);
                    break;
                default:
                    request.Body = new MemoryStream("""{ "name": "Ann" }"""u8.ToArray());
                    break;
            }

            return seen;
        }

        private static async Task PeekAsync(HttpRequest request)
        {
            var read = await request.BodyReader.ReadAsync();
            request.BodyReader.AdvanceTo(read.Buffer.Start);
        }
    }

    public sealed class SpanLength : JsonConverter<int>
    {
        public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.ValueSpan.Length;

        public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
    }

    /// <summary>Reads by the first formatter that can or, with none, by the serializer.</summary>
    private sealed class Delegating(IFormatter[] others) : IFormatter
    {
        public bool CanWrite(string mediaType, Type type) => false;

        public Task WriteAsync(HttpResponse response, object value, Type declaredType) => throw new NotSupportedException();

        public bool CanRead(string mediaType, Type type) => true;

        public ValueTask<object> ReadAsync(HttpRequest request, Type type) =>
            others.FirstOrDefault(other => other.CanRead(request.ContentType.Split(';')[0], type))?.ReadAsync(request, type)
            ?? JsonSerializer.DeserializeAsync(request.BodyReader, type, JsonSerializerOptions.Web);
    }
}
