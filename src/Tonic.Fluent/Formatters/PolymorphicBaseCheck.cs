using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Tonic.Fluent.Formatters;

/// <summary>Tells whether a type is written with a discriminator when it is written as an object.</summary>
internal static class PolymorphicBaseCheck
{
    /// <summary>Whether a base class or an interface of a type names it as one of its derived types in JSON.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "An interface that was trimmed has no JSON contract.")]
    public static bool HasPolymorphicBase(Type type, JsonSerializerOptions json)
    {
        List<Type> bases = [.. type.GetInterfaces()];
        for (var parent = type.BaseType; parent is not null; parent = parent.BaseType)
        {
            bases.Add(parent);
        }

        return json.TryGetTypeInfo(typeof(object), out _) && bases.Exists(candidate => ListsAsDerived(candidate, type, json));
    }

    private static bool ListsAsDerived(Type candidate, Type type, JsonSerializerOptions json)
    {
        var isSystemType = candidate.Assembly == typeof(object).Assembly;
        if (isSystemType || !json.TryGetTypeInfo(candidate, out var contract) || contract.PolymorphismOptions is not { } polymorphism)
        {
            return false;
        }

        return polymorphism.DerivedTypes.Any(derived => derived.DerivedType == type);
    }
}
