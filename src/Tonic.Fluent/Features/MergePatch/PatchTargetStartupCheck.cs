using System.Collections;
using System.Reflection;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>Throws an <see cref="InvalidOperationException"/>, with the remedy, for a type that a patch could make lose state.</summary>
internal sealed class PatchTargetStartupCheck
{
    private readonly HashSet<(PatchTypeInfo Type, bool IsInArray)> _seen = [];
    private readonly HashSet<(Type Type, bool IsInArray)> _seenCollections = [];

    public static void Run(JsonValueContract whole) =>
        new PatchTargetStartupCheck().Check(whole, whole.Type.Name, enclosingArrayName: null);

    /// <param name="contract">What a patch can reach.</param>
    /// <param name="name">The member that holds it.</param>
    /// <param name="enclosingArrayName">The member with the array that it is in, if any. An item is made anew from JSON alone.</param>
    private void Check(JsonValueContract contract, string name, string? enclosingArrayName)
    {
        var isInArray = enclosingArrayName is not null;
        if (contract.Kind == JsonTypeInfoKind.Object)
        {
            var declared = PatchTypeInfo.Of(contract.TypeInfo!);
            foreach (var type in declared.Subtypes.Prepend(declared))
            {
                if (_seen.Add((type, isInArray)))
                {
                    CheckObject(type, enclosingArrayName);
                }
            }
        }
        else if (contract.Kind != JsonTypeInfoKind.None && _seenCollections.Add((contract.Type, isInArray)))
        {
            enclosingArrayName ??= contract.Kind == JsonTypeInfoKind.Enumerable ? name : null;
            if (enclosingArrayName is not null && Array.Find(FieldReflection.FieldsOf(contract.Type), IsStateBesideItems) is { } state)
            {
                throw WouldLose(state, enclosingArrayName);
            }

            Check(contract.Item, name, enclosingArrayName);
        }
    }

    private void CheckObject(PatchTypeInfo type, string? enclosingArrayName)
    {
        if (enclosingArrayName is not null && FindHiddenField(type) is { } hidden)
        {
            throw WouldLose(hidden, enclosingArrayName);
        }

        foreach (var member in type.Members.Where(member => member.IsWritable))
        {
            var name = $"{type.Contract.Type.Name}.{member.DeclaredName}";
            var needsField = enclosingArrayName is null && member is { HasSetter: false, ConstructorPosition: null };
            if (needsField && !CanHold(member.Field, member.ValueContract.Type))
            {
                throw new InvalidOperationException(
                    $"a merge patch could change {name} only in the current value, which it must leave alone. Give the property a setter.");
            }

            Check(member.ValueContract, name, enclosingArrayName);
        }
    }

    private static bool CanHold(FieldInfo? field, Type type) => field?.FieldType.IsAssignableFrom(type) == true;

    private static bool IsStateBesideItems(FieldInfo field) =>
        FieldReflection.IsCompilerGenerated(field)
        && (field.FieldType == typeof(string) || !field.FieldType.IsAssignableTo(typeof(IEnumerable)));

    private static FieldInfo? FindHiddenField(PatchTypeInfo type)
    {
        // An abstract type is checked through its subtypes, whose constructors may fill its fields.
        if (type.Contract.Type.IsAbstract)
        {
            return null;
        }

        // Where a member has no field of its name, any field that was written by hand may be the one that holds it.
        var carried = type.Members.Where(member => member is { IsWritable: true, IsSerialized: true }).ToList();
        var hasMemberElsewhere = carried.Exists(member => member.Field is null);
        return FieldReflection.FieldsOf(type.Contract.Type)
            .Where(field => !carried.Exists(member => member.Field == field) && !field.FieldType.IsAssignableTo(typeof(Delegate)))
            .FirstOrDefault(field => FieldReflection.IsCompilerGenerated(field) || !hasMemberElsewhere);
    }

    private static InvalidOperationException WouldLose(FieldInfo state, string enclosingArrayName) => new(
        $"a merge patch replaces the array {enclosingArrayName} whole, "
        + $"and would lose {state.DeclaringType!.Name}.{FieldReflection.NameOf(state)}, which JSON "
        + "does not carry. Make the array read-only with [JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)], hold the items in a "
        + "dictionary, or patch a type without that state.");
}
