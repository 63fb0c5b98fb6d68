using Tonic.Fluent.Handlers;

namespace Tonic.Fluent;

/// <summary><see cref="SelectionConditions.DecodeSlashes"/> for a class or a method.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class DecodeSlashesAttribute : Attribute, IConditionAttribute
{
    void IConditionAttribute.Apply(IRestConventionBuilder route, NamedMethods methods) => route.DecodeSlashes();
}
