using System.Reflection;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>One search for any rule in a type or in the types that it leads to. It ends at the first.</summary>
internal sealed class NestedRuleSearch(TypeRulesCache rulesCache)
{
    private readonly HashSet<Type> _seen = [];

    public bool FindsRulesIn(Type declared)
    {
        var type = ValidationTypeClassifier.ElementOf(declared);
        var isFirstVisit = _seen.Add(type);
        if (!isFirstVisit)
        {
            return false;
        }

        // Only its value will tell what an abstract type stands for.
        return (type.IsAbstract && rulesCache.CanReflect(type)) || DeclaresRules(type);
    }

    /// <summary>The types that JSON may put in its place and, if it is a collection, what it holds.</summary>
    private static IEnumerable<Type> RelativesOf(Type type) =>
    [
        .. type.GetCustomAttributes<JsonDerivedTypeAttribute>(inherit: false).Select(derived => derived.DerivedType),
        .. TypeRulesCache.InterfacesOf(type).Where(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEnumerable<>)),
    ];

    private bool DeclaresRules(Type type)
    {
        if (rulesCache.Resolvers.HasRulesFor(type))
        {
            return true;
        }

        if (!rulesCache.CanReflect(type))
        {
            return false;
        }

        if (TypeRulesCache.HasObjectRules(type))
        {
            return true;
        }

        foreach (var property in rulesCache.PropertiesOf(type))
        {
            if (property.HasRules || FindsRulesIn(property.Info.PropertyType))
            {
                return true;
            }
        }

        foreach (var relative in RelativesOf(type))
        {
            if (FindsRulesIn(relative))
            {
                return true;
            }
        }

        return type.BaseType is { } parent && DeclaresRules(parent);
    }
}
