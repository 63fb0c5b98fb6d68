using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Formatters;

/// <summary>Sends a value that holds no collection in one piece, with its length, and streams any other.</summary>
internal sealed class JsonResponseWriter : IResponseValueWriter
{
    private const int MaxFlatDepth = 4;

    private readonly JsonTypeInfo _contract;
    private readonly bool _isFlat;

    public JsonResponseWriter(JsonSerializerOptions options, Type type, Type declaredType)
    {
        _contract = options.TryGetTypeInfo(declaredType, out var declared) && UsesDeclaredContract(declared, type)
            ? declared
            : options.GetTypeInfo(typeof(object));
        _isFlat = IsFlat(options, type, depth: 0);
    }

    /// <summary>As in minimal APIs, a subclass is written in full, unless the declared type says how its subclasses look.</summary>
    public static bool UsesDeclaredContract(JsonTypeInfo declared, Type type) =>
        declared.Type == type || declared.PolymorphismOptions is not null;

    public Task WriteAsync(HttpResponse response, object value, bool headersOnly)
    {
        if (!_isFlat)
        {
            return headersOnly ? Task.CompletedTask : StreamAsync(response, value);
        }

        var buffer = PooledJsonBuffer.Rent(_contract.Options);
        JsonSerializer.Serialize(buffer.Writer, value, _contract);
        var sent = ResponseBodyWriter.CopyAsync(response, buffer.Written, headersOnly);
        buffer.Return();
        return sent;
    }

    /// <summary>Whether no value of this type can hold a collection, and so be large or never end.</summary>
    private static bool IsFlat(JsonSerializerOptions options, Type type, int depth)
    {
        if (depth >= MaxFlatDepth || type == typeof(object))
        {
            return false;
        }

        if (!options.TryGetTypeInfo(Nullable.GetUnderlyingType(type) ?? type, out var contract) || contract.PolymorphismOptions is not null)
        {
            return false;
        }

        var written = contract.Properties.Where(property => property.Get is not null);
        return contract.Kind switch
        {
            JsonTypeInfoKind.None => type == typeof(string) || !type.IsAssignableTo(typeof(IEnumerable)),
            JsonTypeInfoKind.Object => written.All(property => IsFlat(options, property.PropertyType, depth + 1)),
            _ => false,
        };
    }

    private Task StreamAsync(HttpResponse response, object value) => JsonSerializer.SerializeAsync(
        new ByteCountingPipeWriter(response.BodyWriter), value, _contract, response.HttpContext.RequestAborted);
}
