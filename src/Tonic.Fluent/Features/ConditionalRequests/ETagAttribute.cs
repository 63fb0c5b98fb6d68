using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>
/// Tags answers with the version from a method, <c>string? Name(RestContext)</c> or its async form; with no method, with the body's hash.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class ETagAttribute(string? methodName = null) : Attribute, IConditionAttribute, INamesMethod
{
    /// <summary>The method of this class, given with <c>nameof</c>.</summary>
    public string? MethodName { get; } = methodName;

    Type? INamesMethod.WrittenIn { get; set; }

    void IConditionAttribute.Apply(IRestConventionBuilder route, NamedMethods methods)
    {
        if (MethodName is null)
        {
            route.ETag();
            return;
        }

        var version = methods.Function(this, type => type == typeof(string), "string?");
        route.SetVersion(site => ConditionFunction.Of(version, site));
    }
}
