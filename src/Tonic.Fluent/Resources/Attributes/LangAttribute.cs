using Tonic.Fluent.Handlers;

namespace Tonic.Fluent;

/// <summary><see cref="SelectionConditions.Lang"/> for a class or a method.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class LangAttribute(params string[] languages) : Attribute, IConditionAttribute
{
    /// <summary>The languages of the response, the preferred first.</summary>
    public string[] Languages { get; } = languages;

    void IConditionAttribute.Apply(IRestConventionBuilder route, NamedMethods methods) => route.Lang(Languages);
}
