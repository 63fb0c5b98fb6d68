using Tonic.Fluent.Features.ConditionalRequests;
using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>
/// Tags answers with the version that a method gives, such as <c>string? Name(int id)</c> or its async form; with no method, with the
/// body's hash.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class ETagAttribute(string? methodName = null) : Attribute, IConditionAttribute, IAttributeNamingAMethod
{
    /// <summary>The method of this class, given with <c>nameof</c>.</summary>
    public string? MethodName { get; } = methodName;

    Type? IAttributeNamingAMethod.WrittenIn { get; set; }

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods)
    {
        if (MethodName is null)
        {
            route.ETag();
        }
        else
        {
            route.SetVersion(methods.Function(this, VersionAndDateConverter.IsVersion, "string?"));
        }
    }
}
