using Tonic.Fluent.Invocation;
using Tonic.Fluent.Model;

namespace Tonic.Fluent;

/// <summary>
/// Lets a handler serve only the requests for which a static method, <c>bool Name(RestContext)</c>, holds. It runs in routing.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class WhenAttribute(string methodName, int otherwise = StatusCodes.Status404NotFound, string? vary = null)
    : Attribute, IConditionAttribute, IAttributeNamingAMethod
{
    // One for all the routes that share this attribute, so that routing asks it once.
    private DelegateCondition? _condition;

    /// <summary>The method of this class, given with <c>nameof</c>.</summary>
    public string MethodName { get; } = methodName;

    /// <summary>The status when it fails and no other route fits.</summary>
    public int Otherwise { get; } = otherwise;

    /// <summary>The request headers that it reads, separated by commas.</summary>
    public string? Vary { get; } = vary;

    Type? IAttributeNamingAMethod.WrittenIn { get; set; }

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) =>
        route.When(_condition ??= new(methods.Predicate(this), Otherwise, Vary));
}
