using System.Reflection;
using System.Text.Json;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>Makes a copy of an object with some members changed, by way of the constructor and setters that the serializer uses.</summary>
internal static class PatchedCopyBuilder
{
    public static object Build(PatchTypeInfo type, object current, Dictionary<PatchPropertyInfo, object?> changes)
    {
        var needsConstructor = changes.Keys.Any(member => member.ConstructorPosition is not null);
        var copy = needsConstructor ? Reconstruct(type, current, changes) : FieldReflection.Copy(current);
        var toSet = changes.Where(change => change.Key.ConstructorPosition is null).ToList();
        var runsAppCode = type.Contract.OnDeserialized is not null
            || toSet.Exists(change => change.Key is { HasSetter: true, HasCustomSetter: true });
        var isolator = runsAppCode ? SharedReferenceIsolator.Detach(copy) : null;
        toSet.ForEach(change => change.Key.Set(copy, change.Value));
        type.Contract.OnDeserialized?.Invoke(copy);
        isolator?.ShareUnchanged();
        return copy;
    }

    /// <summary>The constructor may check or normalize its arguments, and compute other fields from them.</summary>
    private static object Reconstruct(PatchTypeInfo type, object current, Dictionary<PatchPropertyInfo, object?> changes)
    {
        var fromNew = type.Construct(member => changes.TryGetValue(member, out var changed) ? changed : member.Get(current));

        // A pair or a tuple is no more than its arguments.
        if (FieldReflection.IsSystemType(current.GetType()))
        {
            return fromNew;
        }

        var copy = FieldReflection.Copy(current);
        var others = FieldReflection.FieldsOf(type.Contract.Type).Where(field => MayBeComputed(type, field)).ToList();
        if (others.Count > 0 && ConstructFromOldValues(type, current) is { } fromOld)
        {
            foreach (var field in others.Where(field => FollowsArguments(field, current, fromOld, fromNew)))
            {
                field.SetValue(copy, field.GetValue(fromNew));
            }
        }

        foreach (var member in changes.Keys.Where(member => member.ConstructorPosition is not null))
        {
            if (member.Field is null)
            {
                SetOrThrow(type, member, copy, member.Get(fromNew));
            }
            else
            {
                member.Field.SetValue(copy, member.Field.GetValue(fromNew));
            }
        }

        return copy;
    }

    private static bool MayBeComputed(PatchTypeInfo type, FieldInfo field) =>
        !type.Members.Any(member => member.Field == field && (member.IsWritable || member.ConstructorPosition is not null))
        && !FieldReflection.IsPubliclySettable(field);

    /// <summary>A field that the old arguments do not reproduce, such as a random id or a counter, is state of its own.</summary>
    private static bool FollowsArguments(FieldInfo field, object current, object fromOld, object fromNew) =>
        ShallowValueComparer.AreSame(field.GetValue(fromOld), field.GetValue(current))
        && !ShallowValueComparer.AreSame(field.GetValue(fromOld), field.GetValue(fromNew));

    private static object? ConstructFromOldValues(PatchTypeInfo type, object current)
    {
        try
        {
            return type.Construct(member => member.Get(current));
        }
        catch (ArgumentException)
        {
            // The patch may be what mends a value that the constructor would refuse.
            return null;
        }
    }

    private static void SetOrThrow(PatchTypeInfo type, PatchPropertyInfo member, object copy, object? value)
    {
        if (member.HasSetter)
        {
            member.Set(copy, value);
        }
        else if (!AreShownAlike(member.ValueContract, member.Get(copy), value))
        {
            throw new InvalidOperationException(
                $"A merge patch cannot tell where {type.Contract.Type.Name} keeps {member.DeclaredName}. "
                + "Give the property a setter, or name its field after it.");
        }
    }

    private static bool AreShownAlike(JsonValueContract contract, object? first, object? second) =>
        first is null || second is null ? first == second : JsonElement.DeepEquals(contract.Write(first), contract.Write(second));
}
