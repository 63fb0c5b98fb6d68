using System.Collections;
using Tonic.Fluent.Binding.Validation.Rules;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>
/// Proves a value valid with no context, path or task, where .NET's own attributes are all its rules. It runs none of the app's rules,
/// which may have effects, so false means only that an <see cref="ObjectGraphValidator"/> must decide.
/// </summary>
internal static class FastValidityCheck
{
    public static bool Passes(TypeRulesCache rulesCache, ValueRules rules, object? value, int depth = 0)
    {
        if (!rules.PassesBuiltInRules(value))
        {
            return false;
        }

        if (value is null || rules.Nested == NestedValidationKind.None)
        {
            return true;
        }

        if (rules.Nested == NestedValidationKind.Members)
        {
            return ObjectPasses(rulesCache, rules.FixedTypeRules ?? rulesCache.RulesOf(value.GetType()), value, depth);
        }

        foreach (var item in (IEnumerable)value)
        {
            if (item is not null && !ObjectPasses(rulesCache, rulesCache.RulesOf(item.GetType()), item, depth))
            {
                return false;
            }
        }

        return true;
    }

    private static bool ObjectPasses(TypeRulesCache rulesCache, TypeRules? rules, object value, int depth)
    {
        if (rules is null)
        {
            return true;
        }

        if (depth >= rulesCache.MaxDepth || rules.HasObjectRules || rules.Resolved is not null)
        {
            return false;
        }

        foreach (var member in rules.Members)
        {
            if (!Passes(rulesCache, member.Rules, member.ValueIn(value), depth + 1))
            {
                return false;
            }
        }

        return true;
    }
}
