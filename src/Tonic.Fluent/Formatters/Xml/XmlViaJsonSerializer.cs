using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Writes and reads XML by way of the JSON serializer, so that whatever the app has set up for JSON holds for XML too.</summary>
internal sealed class XmlViaJsonSerializer
{
    private readonly JsonSerializerOptions _options;
    private readonly XmlElementContractResolver _xmlContracts;
    private readonly ConcurrentDictionary<Type, XmlViaJsonParser> _parsers = new();

    public XmlViaJsonSerializer(JsonSerializerOptions app)
    {
        MaxDepth = JsonOptionsCache.MaxDepthOf(app);
        _options = JsonWriteOptionsFactory.From(app, options =>
        {
            options.AllowOutOfOrderMetadataProperties = true;
            options.WriteIndented = false;
        });
        _xmlContracts = new(_options);
    }

    /// <summary>How deep a request may nest: as deep as the app's JSON.</summary>
    public int MaxDepth { get; }

    public async Task WriteAsync(HttpResponse response, object value, Type declaredType)
    {
        var declared = declaredType.IsInstanceOfType(value) ? Find(declaredType) : null;
        var usesDeclared = declared is not null && JsonResponseWriter.UsesDeclaredContract(declared, value.GetType());

        // Written as an object, a value gets the contract of its own type, which then also gives the root its name and XML contract.
        var contractToWrite = usesDeclared ? declared! : _options.GetTypeInfo(typeof(object));
        var runtimeContract = usesDeclared ? null : Find(value.GetType());
        var rootContract = runtimeContract ?? declared ?? contractToWrite;
        var name = NameOf(rootContract) ?? "Value";

        // Any kind of node may be read back as a JsonNode, which does not tell an empty array from an empty text.
        var xmlContract = value is JsonNode ? XmlElementContract.Unknown : _xmlContracts.Resolve(rootContract.Type);
        var xml = new JsonToXmlTranscoder(_options.PropertyNamingPolicy?.ConvertName(name) ?? name, xmlContract);
        var pipe = new JsonToXmlPipeWriter(response, xml);
        await JsonSerializer.SerializeAsync(pipe, value, contractToWrite, response.HttpContext.RequestAborted);
        await pipe.FinishAsync();
    }

    public IContentParser ParserFor(Type type) => _parsers.GetOrAdd(type, static (type, self) => self.NewParser(type), this);

    private XmlViaJsonParser NewParser(Type type) => new(_options.GetTypeInfo(type), _xmlContracts.Resolve(type), MaxDepth);

    private JsonTypeInfo? Find(Type type) => _options.TryGetTypeInfo(type, out var contract) ? contract : null;

    private string? NameOf(JsonTypeInfo contract) => contract.Kind == JsonTypeInfoKind.Enumerable
        ? $"{ObjectName(Find(contract.ElementType!))}List"
        : ObjectName(contract);

    /// <summary>Null for anything but an object, and for an anonymous type.</summary>
    private static string? ObjectName(JsonTypeInfo? contract)
    {
        if (contract?.Kind != JsonTypeInfoKind.Object || contract.Type.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false))
        {
            return null;
        }

        var type = Nullable.GetUnderlyingType(contract.Type) ?? contract.Type;
        var withoutArity = type.Name.Split('`')[0];
        return JsonInXmlVocabulary.IsName(withoutArity) ? withoutArity : null;
    }
}
