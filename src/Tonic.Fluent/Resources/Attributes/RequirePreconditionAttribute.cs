using Tonic.Fluent.Handlers;

namespace Tonic.Fluent;

/// <summary><see cref="CachingConditions.RequirePrecondition"/> for a class or a method.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class RequirePreconditionAttribute : Attribute, IConditionAttribute
{
    void IConditionAttribute.Apply(IRestConventionBuilder route, NamedMethods methods) => route.RequirePrecondition();
}
