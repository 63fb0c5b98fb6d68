using System.Reflection;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>A property that has something to check.</summary>
internal sealed class MemberRules(PropertyInfo property, ValueRules rules)
{
    private readonly MethodInvoker _getter = MethodInvoker.Create(property.GetMethod!);

    public ValueRules Rules => rules;

    public object? ValueIn(object owner) => _getter.Invoke(owner);
}
