using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>The variations on an app's JSON options that reading needs. Each is made once, since it has contracts of its own.</summary>
internal sealed class JsonOptionsCache
{
    private const int SerializersMaxDepth = 64;

    private static readonly ConditionalWeakTable<JsonSerializerOptions, JsonOptionsCache> Known = [];

    private readonly JsonSerializerOptions _original;
    private readonly ConcurrentDictionary<JsonNumberHandling, JsonSerializerOptions> _byNumberHandling = new();

    private JsonOptionsCache(JsonSerializerOptions original) => _original = original;

    /// <summary>Lets a type discriminator stand anywhere in its object.</summary>
    public JsonSerializerOptions ForRequests => field ??= Vary(options => options.AllowOutOfOrderMetadataProperties = true);

    /// <summary>Reads JSON that faulty members have been cut out of, so nothing is required.</summary>
    public JsonSerializerOptions ForRemainder => field ??= Vary(options =>
    {
        options.AllowTrailingCommas = true;
        options.RespectNullableAnnotations = false;
        options.RespectRequiredConstructorParameters = false;
        options.TypeInfoResolver = options.TypeInfoResolver?.WithAddedModifier(RequireNothing);
    });

    public static JsonOptionsCache Of(JsonSerializerOptions options) => Known.GetValue(options, static original => new(original));

    public static int MaxDepthOf(JsonSerializerOptions options) => options.MaxDepth == 0 ? SerializersMaxDepth : options.MaxDepth;

    public static JsonReaderOptions ForReader(JsonSerializerOptions options) => new()
    {
        AllowTrailingCommas = options.AllowTrailingCommas,
        CommentHandling = options.ReadCommentHandling,
        MaxDepth = options.MaxDepth,
    };

    public static StringComparer NameComparerOf(JsonSerializerOptions options) =>
        options.PropertyNameCaseInsensitive ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>Reads a number as a member or type with a <see cref="JsonNumberHandlingAttribute"/> does.</summary>
    public JsonSerializerOptions With(JsonNumberHandling handling) => _byNumberHandling.GetOrAdd(
        handling, static (handling, self) => self.Vary(options => options.NumberHandling = handling), this);

    private static void RequireNothing(JsonTypeInfo contract)
    {
        foreach (var property in contract.Properties)
        {
            property.IsRequired = false;
        }
    }

    private JsonSerializerOptions Vary(Action<JsonSerializerOptions> change)
    {
        var options = new JsonSerializerOptions(_original);
        change(options);
        options.MakeReadOnly();
        return options;
    }
}
