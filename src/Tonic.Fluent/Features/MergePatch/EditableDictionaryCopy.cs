using System.Collections;
using System.Collections.Immutable;
using System.Reflection;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>A dictionary's entries during a patch. The values are the original's own, so they keep their hidden state.</summary>
/// <param name="Entries">Can be changed.</param>
/// <param name="Finish">Gives them as a value of the contract's type.</param>
internal sealed record EditableDictionaryCopy(IDictionary Entries, Func<object> Finish)
{
    /// <summary>Null for a kind of dictionary that only its converter can make.</summary>
    public static EditableDictionaryCopy? Of(JsonValueContract contract, object current)
    {
        if (CollectionCloner.Clone(current) is IDictionary same)
        {
            return new(same, () => same);
        }

        if (BuilderMethodsOf(current.GetType()) is { } methods)
        {
            var (toBuilder, toImmutable) = methods;
            var builder = (IDictionary)Call(toBuilder, current);
            return new(builder, () => Call(toImmutable, builder));
        }

        if (current is not IDictionary original)
        {
            return null;
        }

        var empty = contract.Read("{}"u8, out _);
        if (empty is not IDictionary { IsReadOnly: false } fresh)
        {
            return null;
        }

        fresh.Clear();
        foreach (DictionaryEntry entry in original)
        {
            fresh[entry.Key] = entry.Value;
        }

        // A class that is derived from a dictionary may have state beside its entries.
        if (fresh.GetType().IsInstanceOfType(current))
        {
            var fields = FieldReflection.FieldsOf(fresh.GetType());
            foreach (var field in fields.Where(field => !field.FieldType.IsAssignableTo(typeof(IDictionary))))
            {
                field.SetValue(fresh, field.GetValue(current));
            }
        }

        return new(fresh, () => fresh);
    }

    private static (MethodInfo ToBuilder, MethodInfo ToImmutable)? BuilderMethodsOf(Type type)
    {
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        if (definition == typeof(ImmutableDictionary<,>))
        {
            return (
                typeof(ImmutableDictionary<,>).GetMethod("ToBuilder")!,
                typeof(ImmutableDictionary<,>.Builder).GetMethod("ToImmutable")!);
        }

        if (definition == typeof(ImmutableSortedDictionary<,>))
        {
            return (
                typeof(ImmutableSortedDictionary<,>).GetMethod("ToBuilder")!,
                typeof(ImmutableSortedDictionary<,>.Builder).GetMethod("ToImmutable")!);
        }

        return null;
    }

    private static object Call(MethodInfo definition, object target) =>
        ((MethodInfo)target.GetType().GetMemberWithSameMetadataDefinitionAs(definition)).Invoke(target, parameters: null)!;
}
