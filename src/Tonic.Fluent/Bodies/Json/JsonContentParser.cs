using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Reads JSON by one contract. Good JSON meets only the serializer; what it refuses is then searched for every fault.</summary>
internal sealed class JsonContentParser(JsonTypeInfo contract) : IContentParser
{
    private static readonly ConditionalWeakTable<JsonTypeInfo, JsonContentParser> Known = [];

    private readonly WrappedValueCheck? _wrapperCheck = WrappedValueCheck.For(contract);
    private readonly bool _mayHoldNodes = RepeatedNodeMembers.CanHideIn(contract);

    public static JsonContentParser For(Type type, JsonSerializerOptions app) =>
        Known.GetValue(JsonReadOptions.Of(app).ForRequests.GetTypeInfo(type), static contract => new(contract));

    public ContentResult Parse(ContentBuffer utf8)
    {
        if (utf8.Span.IsEmpty)
        {
            return default;
        }

        var value = Read(utf8.Span, out var faults);
        return new(value, faults?.Select(fault => fault.ToInputFault()).ToArray());
    }

    /// <summary>The value or, beside faults, what can be read without them.</summary>
    /// <param name="json">Valid UTF-8.</param>
    /// <param name="faults">Null if there are none.</param>
    public object? Read(ReadOnlySpan<byte> json, out IReadOnlyList<JsonFault>? faults)
    {
        if (FindUnnoticedFault(json) is { } unnoticed)
        {
            faults = [unnoticed];
            return null;
        }

        Exception? refusal = null;
        try
        {
            var value = JsonSerializer.Deserialize(json, contract);
            if (!_mayHoldNodes || !RepeatedNodeMembers.AreIn(value, contract))
            {
                faults = null;
                return value;
            }
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            refusal = error;
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // Collections and nodes throw these at bad JSON, but so may the app's own code, whose exceptions stay its own.
            var rest = Search(json, out faults);
            if (faults is [])
            {
                throw;
            }

            return rest;
        }

        var remainder = Search(json, out faults);
        if (faults is [])
        {
            faults = [JsonFault.OfRefusal(refusal)];
        }

        return remainder;
    }

    /// <summary>For JSON that was made from faulty content, so that an exception of the app's does not hide those faults.</summary>
    public object? ReadDamaged(ReadOnlySpan<byte> json, out IReadOnlyList<JsonFault> faults)
    {
        if (FindUnnoticedFault(json) is { } unnoticed)
        {
            faults = [unnoticed];
            return null;
        }

        var walk = JsonFaultFinder.Walk(json, contract);
        faults = walk.Faults;
        return walk.Remainder?.Read(json, contract);
    }

    /// <summary>What the serializer would take without complaint.</summary>
    private JsonFault? FindUnnoticedFault(ReadOnlySpan<byte> json)
    {
        if (!SurrogateEscapeCheck.AreValid(json))
        {
            return JsonFault.OfWhole(SurrogateEscapeCheck.Complaint);
        }

        return _wrapperCheck?.FindWrapper(json) is { } wrapper ? JsonFault.Wrapper(wrapper) : null;
    }

    private object? Search(ReadOnlySpan<byte> json, out IReadOnlyList<JsonFault>? faults)
    {
        if (JsonSyntaxCheck.FindFault(json, contract.Options) is { } malformed)
        {
            faults = [malformed];
            return null;
        }

        // Null stands for no content, also where the type cannot be null.
        if (json.Trim(" \t\r\n"u8).SequenceEqual("null"u8))
        {
            faults = null;
            return null;
        }

        var walk = JsonFaultFinder.Walk(json, contract);
        faults = walk.Faults;
        return walk.Faults.Count > 0 ? walk.Remainder?.Read(json, contract) : null;
    }
}
