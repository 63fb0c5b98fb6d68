using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Names the media types of the response, as <see cref="SelectionConditions.Provides"/> does.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class ProvidesAttribute(params string[] mediaTypes) : Attribute, IConditionAttribute
{
    /// <summary>The types of the response, the preferred first.</summary>
    public string[] MediaTypes { get; } = mediaTypes;

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) => route.Provides(MediaTypes);
}
