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

        var slot = declared.ForRuntimeTypeOf(current);
        if (slot.Kind == JsonTypeInfoKind.Object)
        {
            var type = PatchTypeInfo.Of(slot.Contract!);
            var subtype = type.SubtypeOf(current);
            if (!type.IsTypeNamedIn(patch) || type.SubtypeNamedIn(patch) == subtype)
            {
                return PatchObject(subtype, current, patch.EnumerateObject().Where(member => member.Name != type.Discriminator));
            }

            if (type.SubtypeNamedIn(patch) is { } newSubtype)
            {
                return ChangeSubtype(slot, current, new(subtype, newSubtype, patch));
            }
        }

        var copy = slot.Kind == JsonTypeInfoKind.Dictionary ? EditableDictionaryCopy.Of(slot, current) : null;
        return copy is null ? PatchThroughJson(slot, current, patch) : PatchEntries(slot, copy, patch);
    }

    private object? Clear(JsonValueContract slot, object? current)
    {
        if (slot.AllowsNull)
        {
            return null;
        }

        // A JsonElement has a value for null, and so may a structure with a converter.
        if (slot.Type.IsValueType && slot.Read("null"u8, out _) is { } blank)
        {
            return blank;
        }

        faults.AddNull();
        return current;
    }

    /// <summary>Has the serializer make a value, from the patch merged into the JSON of the old one, if that is to be used.</summary>
    private bool TryCreate(JsonValueContract slot, JsonElement target, JsonElement patch, out object? created)
    {
        var before = faults.Count;
        var merged = JsonMerger.Merge(target, patch, slot);
        created = slot.Read(JsonMerger.BytesOf(merged), out var misfits);
        foreach (var misfit in misfits)
        {
            faults.Add(misfit);
        }

        // What comes from the old value is not the client's to answer for.
        var sent = target.ValueKind == JsonValueKind.Undefined ? merged : JsonMerger.WithoutNulls(patch, slot);
        new DeserializedValueCheck(faults).Run(slot, sent, created);
        return faults.Count == before;
    }

    /// <summary>For JSON itself, for what a converter writes, and for a change of subtype.</summary>
    private object? PatchThroughJson(JsonValueContract slot, object current, JsonElement patch)
    {
        var shown = slot.Write(current);
        if (!TryCreate(slot, shown, patch, out var created))
        {
            return current;
        }

        return created is null || shown.ValueKind != JsonValueKind.Object
            ? created
            : UnserializedFieldRestorer.Restore(slot, current, created, patch);
    }

    /// <summary>What both subtypes have is patched in the old one, so that it keeps its hidden state at every depth.</summary>
    private object? ChangeSubtype(JsonValueContract slot, object current, DerivedTypeChangePlan change)
    {
        var before = faults.Count;
        var old = PatchObject(change.From, current, change.Shared);
        var changed = PatchThroughJson(slot, old, JsonMerger.ObjectOf(change.Others));
        if (faults.Count > before || changed is null)
        {
            return current;
        }

        change.CopySharedFields(old, changed);
        foreach (var sent in change.ReadOnly)
        {
            var was = change.From.Find(sent.Name);
            if (was is null || was.IsHidden || !UnchangedValueCheck.IsNoOp(was.Slot, was.Get(current), sent.Value))
            {
                CheckUnchanged(change.To.Find(sent.Name)!, sent, changed, changed);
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
                var value = Apply(member.Slot, member.Get(current), sent.Value);
                if (!changes.TryAdd(member, value))
                {
                    faults.AddRepeated(sent);
                }
            }

            faults.Place.Leave();
        }

        if (type.ExtensionData is { } extensionData && extensions.Count > 0)
        {
            changes[extensionData] = Apply(extensionData.Slot, extensionData.Get(current), JsonMerger.ObjectOf(extensions));
        }

        var patched = CopyWith(type, current, changes);
        readOnly.ForEach(sent => CheckUnchanged(type.Find(sent.Name)!, sent, current, patched));
        return patched;
    }

    private object CopyWith(PatchTypeInfo type, object current, Dictionary<PatchPropertyInfo, object?> changes)
    {
        try
        {
            return ObjectCloner.With(type, current, changes);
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
        if (!UnchangedValueCheck.IsNoOp(member.Slot, member.Get(current), sent.Value)
            && !UnchangedValueCheck.IsNoOp(member.Slot, member.Get(patched), sent.Value))
        {
            faults.Place.Enter(sent.Name);
            faults.AddReadOnly();
            faults.Place.Leave();
        }
    }

    private object PatchEntries(JsonValueContract slot, EditableDictionaryCopy copy, JsonElement patch)
    {
        var keys = new DictionaryKeyResolver(slot, copy.Entries, faults);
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
            var value = Apply(slot.Item, old, sent.Value);
            if (value is not null)
            {
                copy.Entries[key] = value;
            }

            faults.Place.Leave();
        }

        return copy.Finish();
    }
}
