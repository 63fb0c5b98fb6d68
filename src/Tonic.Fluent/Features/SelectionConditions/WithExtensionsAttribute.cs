using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Lets a suffix stand in for the headers, as <see cref="SelectionConditions.WithExtensions"/> does.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class WithExtensionsAttribute : Attribute, IConditionAttribute
{
    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) => route.WithExtensions();
}
