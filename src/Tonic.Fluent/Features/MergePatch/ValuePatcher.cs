using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>
/// Applies a patch to a value. Objects and dictionaries are copied and changed member by member, and not sent through JSON, so that
/// what the patch does not name stays exactly as it is. A value with a fault is left as it was.
/// </summary>
internal sealed class ValuePatcher(PatchFaultCollector faults)
{
    private static JsonElement NoOldValue => default;

    public object? Apply(JsonValueContract declared, object? current, JsonElement patch)
    {
        if (patch.ValueKind == JsonValueKind.Null)
        {
            return Clear(declared, current);
        }

        if (patch.ValueKind != JsonValueKind.Object || current is null)
        {
            return TryCreate(declared, NoOldValue, patch, out var created) ? created : current;
        }

        var contract = declared.ForRuntimeTypeOf(current);
        if (contract.Kind == JsonTypeInfoKind.Object)
        {
            var type = PatchTypeInfo.Of(contract.TypeInfo!);
            var subtype = type.SubtypeOf(current);
            if (!type.IsTypeNamedIn(patch) || type.SubtypeNamedIn(patch) == subtype)
            {
                return PatchObject(subtype, current, patch.EnumerateObject().Where(member => member.Name != type.Discriminator));
            }

            if (type.SubtypeNamedIn(patch) is { } newSubtype)
            {
                return ChangeSubtype(contract, current, new(subtype, newSubtype, patch));
            }
        }

        var copy = contract.Kind == JsonTypeInfoKind.Dictionary ? EditableDictionaryCopy.Of(contract, current) : null;
        return copy is null ? PatchThroughJson(contract, current, patch) : PatchEntries(contract, copy, patch);
    }

    private object? Clear(JsonValueContract contract, object? current)
    {
        if (contract.AllowsNull)
        {
            return null;
        }

        // A JsonElement has a value for null, and so may a structure with a converter.
        if (contract.Type.IsValueType && contract.Read("null"u8, out _) is { } blank)
        {
            return blank;
        }

        faults.AddNull();
        return current;
    }

    /// <summary>Has the serializer make a value, from the patch merged into the JSON of the old one, if that is to be used.</summary>
    private bool TryCreate(JsonValueContract contract, JsonElement target, JsonElement patch, out object? created)
    {
        var before = faults.Count;
        var merged = JsonMerger.Merge(target, patch, contract);
        created = contract.Read(JsonMerger.BytesOf(merged), out var misfits);
        foreach (var misfit in misfits)
        {
            faults.Add(misfit);
        }

        // What comes from the old value is not the client's to answer for.
        var sent = target.ValueKind == JsonValueKind.Undefined ? merged : JsonMerger.WithoutNulls(patch, contract);
        new ReplacementValueCheck(faults).Run(contract, sent, created);
        return faults.Count == before;
    }

    /// <summary>For JSON itself, for what a converter writes, and for a change of subtype.</summary>
    private object? PatchThroughJson(JsonValueContract contract, object current, JsonElement patch)
    {
        var shown = contract.Write(current);
        if (!TryCreate(contract, shown, patch, out var created))
        {
            return current;
        }

        return created is null || shown.ValueKind != JsonValueKind.Object
            ? created
            : UnserializedFieldRestorer.Restore(contract, current, created, patch);
    }

    /// <summary>What both subtypes have is patched in the old one, so that it keeps its hidden state at every depth.</summary>
    private object? ChangeSubtype(JsonValueContract contract, object current, DerivedTypeChangePlan plan)
    {
        var before = faults.Count;
        var old = PatchObject(plan.From, current, plan.Shared);
        var changed = PatchThroughJson(contract, old, JsonMerger.ObjectOf(plan.Others));
        if (faults.Count > before || changed is null)
        {
            return current;
        }

        plan.CopySharedFields(old, changed);
        foreach (var sent in plan.ReadOnly)
        {
            var was = plan.From.Find(sent.Name);
            if (was is null || was.IsHidden || !UnchangedValueCheck.IsNoOp(was.ValueContract, was.Get(current), sent.Value))
            {
                CheckUnchanged(plan.To.Find(sent.Name)!, sent, changed, changed);
            }
        }

        return changed;
    }

    private object PatchObject(PatchTypeInfo type, object current, IEnumerable<JsonProperty> patch)
    {
        Dictionary<PatchPropertyInfo, object?> changes = [];
        List<JsonProperty> extensions = [];
        List<JsonProperty> readOnly = [];
        foreach (var sent in patch.TakeWhile(_ => !faults.IsFull))
        {
            var member = type.Find(sent.Name);
            faults.Place.Enter(sent.Name);
            if (member is null && type.ExtensionData is not null)
            {
                extensions.Add(sent);
            }
            else if (member is null || member.IsHidden)
            {
                faults.AddUnknown(type);
            }
            else if (!member.IsWritable)
            {
                readOnly.Add(sent);
            }
            else
            {
                var value = Apply(member.ValueContract, member.Get(current), sent.Value);
                if (!changes.TryAdd(member, value))
                {
                    faults.AddRepeated(sent);
                }
            }

            faults.Place.Leave();
        }

        if (type.ExtensionData is { } extensionData && extensions.Count > 0)
        {
            changes[extensionData] = Apply(extensionData.ValueContract, extensionData.Get(current), JsonMerger.ObjectOf(extensions));
        }

        var patched = CopyWith(type, current, changes);
        readOnly.ForEach(sent => CheckUnchanged(type.Find(sent.Name)!, sent, current, patched));
        return patched;
    }

    private object CopyWith(PatchTypeInfo type, object current, Dictionary<PatchPropertyInfo, object?> changes)
    {
        try
        {
            return PatchedCopyBuilder.Build(type, current, changes);
        }
        catch (Exception) when (faults.Count > 0)
        {
            // The app's code has refused half a patch, which must not hide the faults in the other half.
            return current;
        }
    }

    /// <summary>Reports a read-only member, unless it is sent with its old value or with the one computed after the patch.</summary>
    private void CheckUnchanged(PatchPropertyInfo member, JsonProperty sent, object current, object patched)
    {
        if (!UnchangedValueCheck.IsNoOp(member.ValueContract, member.Get(current), sent.Value)
            && !UnchangedValueCheck.IsNoOp(member.ValueContract, member.Get(patched), sent.Value))
        {
            faults.Place.Enter(sent.Name);
            faults.AddReadOnly();
            faults.Place.Leave();
        }
    }

    private object PatchEntries(JsonValueContract contract, EditableDictionaryCopy copy, JsonElement patch)
    {
        var keys = new DictionaryKeyResolver(contract, copy.Entries, faults);
        foreach (var sent in patch.EnumerateObject().TakeWhile(_ => !faults.IsFull))
        {
            if (keys.Find(sent.Name) is not { } key)
            {
                continue;
            }

            if (sent.Value.ValueKind == JsonValueKind.Null)
            {
                copy.Entries.Remove(key);
                continue;
            }

            faults.Place.Enter(sent.Name);
            var old = copy.Entries.Contains(key) ? copy.Entries[key] : null;
            var value = Apply(contract.Item, old, sent.Value);
            if (value is not null)
            {
                copy.Entries[key] = value;
            }

            faults.Place.Leave();
        }

        return copy.Finish();
    }
}
