using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Answers 428 to an unconditional write, as <see cref="CachingConditions.RequirePrecondition"/> does.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class RequirePreconditionAttribute : Attribute, IConditionAttribute
{
    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) => route.RequirePrecondition();
}
