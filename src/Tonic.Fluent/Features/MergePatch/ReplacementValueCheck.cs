using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>
/// Holds a value that the serializer has made whole, such as an array's item, to the rules for the rest of a patch. The serializer would
/// pass over unknown and read-only members, and leave null where none may be.
/// </summary>
internal sealed class ReplacementValueCheck(PatchFaultCollector faults)
{
    /// <param name="contract">Where the value goes.</param>
    /// <param name="json">What it was made from.</param>
    /// <param name="value">Null where it is not known, because of another fault.</param>
    public void Run(JsonValueContract contract, JsonElement json, object? value)
    {
        if (faults.IsFull)
        {
            return;
        }

        switch (json.ValueKind)
        {
            case JsonValueKind.Null when !contract.AllowsNull && !contract.Type.IsValueType:
                faults.AddNull();
                break;
            case JsonValueKind.Array when contract.Kind == JsonTypeInfoKind.Enumerable:
                CheckItems(contract.Item, json, value);
                break;
            case JsonValueKind.Object when contract.Kind == JsonTypeInfoKind.Dictionary:
                CheckEntries(contract, json, value);
                break;
            case JsonValueKind.Object when contract.Kind == JsonTypeInfoKind.Object:
                CheckObject(PatchTypeInfo.Of(contract.TypeInfo!), json, value);
                break;
        }
    }

    private void CheckItems(JsonValueContract item, JsonElement json, object? collection)
    {
        // Only a list is sure to have its items in the order in which they were sent.
        var values = collection is IList list && list.Count == json.GetArrayLength() ? list : null;
        foreach (var (index, sent) in json.EnumerateArray().Index())
        {
            faults.Place.Enter(index);
            Run(item, sent, values?[index]);
            faults.Place.Leave();
        }
    }

    private void CheckEntries(JsonValueContract contract, JsonElement json, object? dictionary)
    {
        var values = contract.TypeInfo!.KeyType == typeof(string) ? dictionary as IDictionary : null;
        foreach (var sent in json.EnumerateObject())
        {
            faults.Place.Enter(sent.Name);
            Run(contract.Item, sent.Value, values?[sent.Name]);
            faults.Place.Leave();
        }
    }

    private void CheckObject(PatchTypeInfo declared, JsonElement json, object? made)
    {
        var type = declared.SubtypeNamedIn(json);
        if (type is null || type.Contract.Type.IsAbstract)
        {
            return;
        }

        var value = type.Contract.Type.IsInstanceOfType(made) ? made : null;
        HashSet<PatchPropertyInfo> seen = [];
        foreach (var sent in json.EnumerateObject().Where(sent => sent.Name != declared.Discriminator))
        {
            faults.Place.Enter(sent.Name);
            CheckMember(type, sent, value, seen);
            faults.Place.Leave();
        }

        foreach (var missing in type.Members.Where(member => !seen.Contains(member) && IsNeeded(member, value)))
        {
            faults.Place.Enter(missing.Name);
            faults.Add(JsonFault.Required);
            faults.Place.Leave();
        }
    }

    private void CheckMember(PatchTypeInfo type, JsonProperty sent, object? owner, HashSet<PatchPropertyInfo> seen)
    {
        var member = type.Find(sent.Name);
        if (member is null && type.ExtensionData is not null)
        {
            return;
        }

        if (member is null || member.IsHidden)
        {
            faults.AddUnknown(type);
        }
        else if (!seen.Add(member))
        {
            faults.AddRepeated(sent);
        }
        else if (member.IsWritable)
        {
            Run(member.ValueContract, sent.Value, owner is null ? null : member.Get(owner));
        }
        else if (IsChanged(member, sent.Value, owner))
        {
            faults.AddReadOnly();
        }
    }

    /// <summary>A member that the constructor has taken from the JSON has the client's value already, which proves nothing.</summary>
    private static bool IsChanged(PatchPropertyInfo readOnly, JsonElement sent, object? owner) => readOnly.IsTakenFromJson
        ? !UnchangedValueCheck.IsNoOp(readOnly.ValueContract, readOnly.DefaultArgument(), sent)
        : owner is not null && !UnchangedValueCheck.IsNoOp(readOnly.ValueContract, readOnly.Get(owner), sent);

    /// <summary>Whether leaving it out has left null where none may be.</summary>
    private static bool IsNeeded(PatchPropertyInfo member, object? owner) =>
        owner is not null && member is { IsWritable: true, IsReadable: true, IsExtensionData: false, ValueContract.AllowsNull: false }
        && member.Get(owner) is null;
}
