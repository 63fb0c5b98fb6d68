using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Puts handlers ahead of those with a lower number, as <see cref="SelectionConditions.Priority"/> does.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class PriorityAttribute(int priority) : Attribute, IConditionAttribute
{
    /// <summary>The higher comes first; the default is 0.</summary>
    public int Priority { get; } = priority;

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) => route.Priority(Priority);
}
