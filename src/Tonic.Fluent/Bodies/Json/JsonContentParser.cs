using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Reads JSON by one contract. Good JSON meets only the serializer; what it refuses is then searched for every fault.</summary>
internal sealed class JsonContentParser(JsonTypeInfo contract) : IContentParser
{
    private static readonly ConditionalWeakTable<JsonTypeInfo, JsonContentParser> Known = [];

    private readonly JsonEnvelopeCheck? _envelopeCheck = JsonEnvelopeCheck.For(contract);
    private readonly bool _mayHoldNodes = JsonNodeDuplicateCheck.IsNeededFor(contract);

    public static JsonContentParser For(Type type, JsonSerializerOptions app) =>
        Known.GetValue(JsonOptionsCache.Of(app).ForRequests.GetTypeInfo(type), static contract => new(contract));

    public ContentParseResult Parse(ContentBuffer utf8)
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

        try
        {
            var value = JsonSerializer.Deserialize(json, contract);
            var hasDuplicateInNode = _mayHoldNodes && JsonNodeDuplicateCheck.HasDuplicates(value, contract);
            if (!hasDuplicateInNode)
            {
                faults = null;
                return value;
            }
        }
        catch (Exception error)
            when ((JsonContractRules.IsRefusal(error) || JsonContractRules.MayBeRefusal(error)) && IsNull(json))
        {
            // Null stands for no content, also where the type cannot be null.
            faults = null;
            return null;
        }
        catch (Exception error) when (JsonContractRules.IsRefusal(error))
        {
            var (found, rest) = Search(json);
            faults = found.Count > 0 ? found : [JsonFault.OfRefusal(error)];
            return rest;
        }
        catch (Exception error) when (JsonContractRules.MayBeRefusal(error))
        {
            var (found, rest) = Search(json);
            if (found.Count == 0)
            {
                // The exception is the app's own.
                throw;
            }

            faults = found;
            return rest;
        }

        var (duplicates, remainder) = Search(json);
        faults = duplicates.Count > 0 ? duplicates : [JsonFault.Unexplained];
        return remainder;
    }

    /// <summary>For JSON that was made from faulty content, so that an exception of the app's does not hide those faults.</summary>
    public object? ReadPartial(ReadOnlySpan<byte> json, out IReadOnlyList<JsonFault> faults)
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

    private static bool IsNull(ReadOnlySpan<byte> json) => json.Trim(" \t\r\n"u8).SequenceEqual("null"u8);

    /// <summary>What the serializer would take without complaint.</summary>
    private JsonFault? FindUnnoticedFault(ReadOnlySpan<byte> json)
    {
        if (!SurrogateEscapeCheck.AreValid(json))
        {
            return JsonFault.OfWhole(SurrogateEscapeCheck.Complaint);
        }

        return _envelopeCheck?.FindWrapper(json) is { } wrapper ? JsonFault.Wrapper(wrapper) : null;
    }

    /// <summary>The faults, which may be none, and the value that can be read without them.</summary>
    private (IReadOnlyList<JsonFault> Faults, object? Remainder) Search(ReadOnlySpan<byte> json)
    {
        if (JsonSyntaxCheck.FindFault(json, contract.Options) is { } malformed)
        {
            return ([malformed], null);
        }

        var walk = JsonFaultFinder.Walk(json, contract);
        var remainder = walk.Faults.Count > 0 ? walk.Remainder?.Read(json, contract) : null;
        return (walk.Faults, remainder);
    }
}
