using System.Collections;
using System.Text.Json;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>Finds the key that a name in a patch stands for.</summary>
internal sealed class DictionaryKeyResolver(JsonValueContract dictionary, IDictionary entries, PatchFaultCollector faults)
{
    /// <summary>With a key policy, a client knows an entry by another name than its key.</summary>
    private readonly Dictionary<string, string> _byShownName = ShownNames(dictionary.TypeInfo!.Options.DictionaryKeyPolicy, entries);

    private byte[] BlankValue =>
        field ??= new SingleValueSerializer(dictionary.TypeInfo!.Options.GetTypeInfo(dictionary.Item.Type)).BlankJson ?? [.. "{}"u8];

    /// <summary>Null after a fault.</summary>
    public object? Find(string name)
    {
        if (dictionary.TypeInfo!.KeyType == typeof(string))
        {
            return entries.Contains(name) ? name : _byShownName.GetValueOrDefault(name, name);
        }

        // Only the serializer knows how a key is read, so it is given a dictionary with this one.
        byte[] json = [.. "{\""u8, .. JsonEncodedText.Encode(name).EncodedUtf8Bytes, .. "\":"u8, .. BlankValue, .. "}"u8];
        if (dictionary.Read(json, out var misfits) is IDictionary { Count: 1 } single)
        {
            return single.Keys.Cast<object>().First();
        }

        faults.Place.Enter(name);
        faults.Add(misfits is [var first, ..] ? first.Detail : "Its name cannot be read.");
        faults.Place.Leave();
        return null;
    }

    private static Dictionary<string, string> ShownNames(JsonNamingPolicy? policy, IDictionary entries)
    {
        Dictionary<string, string> keys = [];
        if (policy is null)
        {
            return keys;
        }

        foreach (var key in entries.Keys.OfType<string>())
        {
            keys.TryAdd(policy.ConvertName(key), key);
        }

        return keys;
    }
}
