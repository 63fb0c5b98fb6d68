using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Tonic.Fluent;

namespace ObjectStore.Storage;

internal sealed class DocumentConverter : JsonConverter<Document>
{
    // So that a body of null is refused in the same words as any other that is not an object.
    public override bool HandleNull => true;

    public static RestException NotAnObject(string found) => new(400, $"The body must be a JSON object, but it is {found}.");

    public override Document Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var parsed = JsonDocument.ParseValue(ref reader);
        if (parsed.RootElement.ValueKind is var kind and not JsonValueKind.Object)
        {
            var found = kind switch
            {
                JsonValueKind.Array => "an array",
                JsonValueKind.String => "a string",
                JsonValueKind.Number => "a number",
                _ => parsed.RootElement.GetRawText(),
            };
            throw NotAnObject(found);
        }

        return new(JsonMarshal.GetRawUtf8Value(parsed.RootElement).ToArray());
    }

    // Raw text adds nothing to the writer's depth, so an object at the limit still fits inside a list.
    public override void Write(Utf8JsonWriter writer, Document value, JsonSerializerOptions options) =>
        writer.WriteRawValue(value.Utf8, skipInputValidation: true);
}
