using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Passes the value of a 2xx answer through a method, <c>object? Name(RestContext, object)</c> or its async form.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class AfterAttribute(string methodName) : Attribute, IConditionAttribute, IAttributeNamingAMethod
{
    /// <summary>The method of this class, given with <c>nameof</c>.</summary>
    public string MethodName { get; } = methodName;

    Type? IAttributeNamingAMethod.WrittenIn { get; set; }

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) =>
        route.AfterAsync(methods.Transform(this));
}
