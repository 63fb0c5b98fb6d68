using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>
/// RFC 7396 on JSON, with values copied as they are spelt. Where the JSON is to become an object with a contract, a cleared member is
/// written as null, since the serializer would give an absent one its initializer.
/// </summary>
internal static class JsonMerger
{
    private const int MaxDepth = 1000;

    // The result is only read again, and a type that keeps its text would grow sixfold if letters outside ASCII were escaped.
    private static readonly JsonWriterOptions Writing = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>A copied value still has whatever comments and commas the app's options let in.</summary>
    public static JsonDocumentOptions Reading { get; } = new()
    {
        MaxDepth = MaxDepth,
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    /// <param name="target">Undefined if there is none.</param>
    /// <param name="patch">Any JSON.</param>
    /// <param name="contract">What the result is for, or null for JSON as such.</param>
    public static JsonElement Merge(JsonElement target, JsonElement patch, JsonValueContract? contract) =>
        Build(writer => Write(writer, target, patch, contract));

    /// <summary>What a patch gives where there is no old value: itself, without the nulls that only remove something.</summary>
    public static JsonElement WithoutNulls(JsonElement patch, JsonValueContract? contract) => Merge(target: default, patch, contract);

    public static JsonElement ObjectOf(List<JsonProperty> members) => Build(writer =>
    {
        writer.WriteStartObject();
        members.ForEach(member => member.WriteTo(writer));
        writer.WriteEndObject();
    });

    public static ReadOnlySpan<byte> BytesOf(JsonElement json) => JsonMarshal.GetRawUtf8Value(json);

    private static JsonElement Build(Action<Utf8JsonWriter> write)
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json, Writing))
        {
            write(writer);
        }

        return JsonElement.Parse(json.WrittenSpan, Reading);
    }

    private static void Copy(Utf8JsonWriter writer, JsonElement value) => writer.WriteRawValue(BytesOf(value), skipInputValidation: true);

    private static void Write(Utf8JsonWriter writer, JsonElement target, JsonElement patch, JsonValueContract? contract)
    {
        if (patch.ValueKind != JsonValueKind.Object)
        {
            Copy(writer, patch);
            return;
        }

        writer.WriteStartObject();
        if (contract?.Kind == JsonTypeInfoKind.Object)
        {
            WriteMembers(writer, target, patch, PatchTypeInfo.Of(contract.TypeInfo!));
        }
        else
        {
            WriteEntries(writer, target, patch, contract?.Kind == JsonTypeInfoKind.Dictionary ? contract.Item : null);
        }

        writer.WriteEndObject();
    }

    private static void WriteEntries(Utf8JsonWriter writer, JsonElement target, JsonElement patch, JsonValueContract? item)
    {
        var entries = MembersOf(target, StringComparer.Ordinal);
        var changes = MembersOf(patch, StringComparer.Ordinal);
        foreach (var name in entries.Keys.Union(changes.Keys))
        {
            if (!changes.TryGetValue(name, out var change))
            {
                writer.WritePropertyName(name);
                Copy(writer, entries[name]);
            }
            else if (change.ValueKind != JsonValueKind.Null)
            {
                writer.WritePropertyName(name);
                Write(writer, entries.GetValueOrDefault(name), change, item);
            }
        }
    }

    /// <summary>When the subtype changes, the old one's members that the new one cannot take go with it.</summary>
    private static void WriteMembers(Utf8JsonWriter writer, JsonElement target, JsonElement patch, PatchTypeInfo declared)
    {
        var discriminatorSource = declared.IsTypeNamedIn(patch) ? patch : target;
        var type = declared.SubtypeNamedIn(discriminatorSource) ?? declared;
        var oldType = declared.SubtypeNamedIn(target) ?? declared;
        var names = JsonOptionsCache.NameComparerOf(type.Contract.Options);
        var old = MembersOf(target, names);
        var changes = MembersOf(patch, names);
        foreach (var (name, value) in old.Where(member => !changes.ContainsKey(member.Key)))
        {
            var isExtension = type.ExtensionData is not null && oldType.Find(name) is null;
            var fitsNewType = type.Find(name)?.IsTakenFromJson ?? isExtension;
            if (fitsNewType || name == declared.Discriminator)
            {
                writer.WritePropertyName(name);
                Copy(writer, value);
            }
        }

        foreach (var change in patch.EnumerateObject())
        {
            var member = type.Find(change.Name);
            var canBeRemoved =
                change.Name == declared.Discriminator || type.ExtensionData is not null || oldType.Find(change.Name) is not null;
            var isRemoval = change.Value.ValueKind == JsonValueKind.Null && member is null && canBeRemoved;
            if (!isRemoval)
            {
                writer.WritePropertyName(change.Name);
                var memberContract = member is { IsHidden: false } ? member.ValueContract : null;
                Write(writer, old.GetValueOrDefault(change.Name), change.Value, memberContract);
            }
        }
    }

    private static OrderedDictionary<string, JsonElement> MembersOf(JsonElement json, StringComparer names)
    {
        var members = new OrderedDictionary<string, JsonElement>(names);
        if (json.ValueKind == JsonValueKind.Object)
        {
            foreach (var member in json.EnumerateObject())
            {
                members[member.Name] = member.Value;
            }
        }

        return members;
    }
}
