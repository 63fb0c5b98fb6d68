using Tonic.Fluent.Handlers;

namespace Tonic.Fluent;

/// <summary>Tags answers with the version from a method, <c>string? Name(RestContext)</c> or its async form; with no method, with the body's hash.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class ETagAttribute(string? methodName = null) : Attribute, IConditionAttribute
{
    /// <summary>The method of this class, given with <c>nameof</c>.</summary>
    public string? MethodName { get; } = methodName;

    void IConditionAttribute.Apply(IRestConventionBuilder route, NamedMethods methods) =>
        _ = MethodName is null ? route.ETag() : route.ETagAsync(methods.Function<string>(MethodName));
}
