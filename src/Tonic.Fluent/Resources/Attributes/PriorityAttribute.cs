using Tonic.Fluent.Handlers;

namespace Tonic.Fluent;

/// <summary><see cref="SelectionConditions.Priority"/> for a class or a method.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class PriorityAttribute(int priority) : Attribute, IConditionAttribute
{
    /// <summary>The higher comes first; the default is 0.</summary>
    public int Priority { get; } = priority;

    void IConditionAttribute.Apply(IRestConventionBuilder route, NamedMethods methods) => route.Priority(Priority);
}
