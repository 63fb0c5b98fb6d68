using Tonic.Fluent.Features.ConditionalRequests;
using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>
/// Dates answers by a method, such as <c>DateTimeOffset? Name(int id)</c> or its async form, and answers 304 or 412 from it.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class LastModifiedAttribute(string methodName) : Attribute, IConditionAttribute, IAttributeNamingAMethod
{
    /// <summary>The method of this class, given with <c>nameof</c>.</summary>
    public string MethodName { get; } = methodName;

    Type? IAttributeNamingAMethod.WrittenIn { get; set; }

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) =>
        route.SetLastModified(methods.Function(this, VersionAndDateConverter.IsTime, "DateTimeOffset?"));
}
