using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary><see cref="SelectionConditions.Accepts"/> for a class or a method. On a class it always names the request's content.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class AcceptsAttribute(params string[] mediaTypes) : Attribute, IConditionAttribute
{
    /// <summary>The types of the data that travels.</summary>
    public string[] MediaTypes { get; } = mediaTypes;

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) => route.Accepts(MediaTypes);
}
