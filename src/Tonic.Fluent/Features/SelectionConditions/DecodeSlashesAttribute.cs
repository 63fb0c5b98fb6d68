using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Turns <c>%2F</c> in the path's values into a slash, as <see cref="SelectionConditions.DecodeSlashes"/> does.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class DecodeSlashesAttribute : Attribute, IConditionAttribute
{
    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) => route.DecodeSlashes();
}
