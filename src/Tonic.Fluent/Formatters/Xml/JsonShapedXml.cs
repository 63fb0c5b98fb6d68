using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Writes and reads XML by way of the JSON serializer, so that whatever the app has set up for JSON holds for XML too.</summary>
internal sealed class JsonShapedXml
{
    private readonly JsonSerializerOptions _options;
    private readonly Shapes _shapes;

    public JsonShapedXml(JsonSerializerOptions app)
    {
        MaxDepth = AnswerOptions.MaxDepthOf(app);
        _options = AnswerOptions.From(app, options => (options.AllowOutOfOrderMetadataProperties, options.WriteIndented) = (true, false));
        _shapes = new(_options);
    }

    /// <summary>How deep a request may nest: as deep as the app's JSON.</summary>
    public int MaxDepth { get; }

    public async Task WriteAsync(HttpResponse response, object value, Type declaredType)
    {
        var declared = declaredType.IsInstanceOfType(value) ? Find(declaredType) : null;
        var asDeclared = declared is not null && JsonWriter.Governs(declared, value.GetType());
        var contract = asDeclared ? declared! : _options.GetTypeInfo(typeof(object));
        var described = asDeclared ? contract : Find(value.GetType()) ?? declared ?? contract;

        var name = NameOf(described) ?? "Value";

        // Any kind of node may be read back as a JsonNode, which does not tell an empty array from an empty text.
        var shape = value is JsonNode ? Shape.Unknown : _shapes.Of(described.Type);
        var xml = new JsonToXml(_options.PropertyNamingPolicy?.ConvertName(name) ?? name, shape);
        var pipe = new XmlResponsePipe(response, xml);
        await JsonSerializer.SerializeAsync(pipe, value, contract, response.HttpContext.RequestAborted);
        await pipe.FinishAsync();
    }

    public object? Read(XmlInput input, Type type)
    {
        var (root, json) = input.Parse(reader => XmlToJson.Convert(reader, _shapes.Of(type), MaxDepth));
        try
        {
            var contract = _options.GetTypeInfo(type);
            var value = JsonSerializer.Deserialize(json.Span, contract);
            RepeatedMembers.Refuse(value, contract);
            return value;
        }
        catch (JsonException exception)
        {
            // The serializer's own message names .NET types.
            var path = Quotation.Of(root + exception.Path?.TrimStart('$'));
            throw new RestException(400, $"The XML element {path} is not valid for this request.", exception);
        }
    }

    private JsonTypeInfo? Find(Type type) => _options.TryGetTypeInfo(type, out var contract) ? contract : null;

    private string? NameOf(JsonTypeInfo contract) => contract.Kind == JsonTypeInfoKind.Enumerable
        ? $"{ObjectName(Find(contract.ElementType!))}List"
        : ObjectName(contract);

    private static string? ObjectName(JsonTypeInfo? contract) =>
        contract is { Kind: JsonTypeInfoKind.Object, Type: var type } && !type.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false)
        && (Nullable.GetUnderlyingType(type) ?? type).Name.Split('`')[0] is var name && XmlSyntax.IsName(name)
            ? name
            : null;
}
