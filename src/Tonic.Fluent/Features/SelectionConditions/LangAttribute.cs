using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Names the languages of the response, as <see cref="SelectionConditions.Lang"/> does.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class LangAttribute(params string[] languages) : Attribute, IConditionAttribute
{
    /// <summary>The languages of the response, the preferred first.</summary>
    public string[] Languages { get; } = languages;

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) => route.Lang(Languages);
}
