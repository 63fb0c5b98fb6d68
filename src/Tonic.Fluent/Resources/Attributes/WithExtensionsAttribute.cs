using Tonic.Fluent.Handlers;

namespace Tonic.Fluent;

/// <summary><see cref="SelectionConditions.WithExtensions"/> for a class or a method.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class WithExtensionsAttribute : Attribute, IConditionAttribute
{
    void IConditionAttribute.Apply(IRestConventionBuilder route, NamedMethods methods) => route.WithExtensions();
}
