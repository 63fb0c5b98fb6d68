using Tonic.Fluent.Handlers;

namespace Tonic.Fluent;

/// <summary>Lets a handler serve only the requests for which a static method, <c>bool Name(RestContext)</c>, holds. It runs in routing.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class WhenAttribute(string methodName, int otherwise = StatusCodes.Status404NotFound, string? vary = null) : Attribute, IConditionAttribute
{
    /// <summary>The method of this class, given with <c>nameof</c>.</summary>
    public string MethodName { get; } = methodName;

    /// <summary>The status when it fails and no other route fits.</summary>
    public int Otherwise { get; } = otherwise;

    /// <summary>The request headers that it reads, separated by commas.</summary>
    public string? Vary { get; } = vary;

    void IConditionAttribute.Apply(IRestConventionBuilder route, NamedMethods methods) =>
        route.When(methods.Predicate(MethodName), Otherwise, Vary);
}
