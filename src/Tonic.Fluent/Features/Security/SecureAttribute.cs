using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Requires an authenticated user, as <see cref="HandlerConditions.Secure"/> does.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class SecureAttribute(params string[] schemes) : Attribute, IConditionAttribute
{
    /// <summary>Any of these will do; with none, the default scheme is used.</summary>
    public string[] Schemes { get; } = schemes;

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) => route.Secure(Schemes);
}
