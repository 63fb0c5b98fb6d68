using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Runs a method, such as <c>IResult? Name(int id)</c> or its async form, as a guard: a result answers the request.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class BeforeAttribute(string methodName) : Attribute, IConditionAttribute, IAttributeNamingAMethod
{
    /// <summary>The method of this class, given with <c>nameof</c>.</summary>
    public string MethodName { get; } = methodName;

    Type? IAttributeNamingAMethod.WrittenIn { get; set; }

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods) =>
        route.AddGuard(methods.Function(this, type => type.IsAssignableTo(typeof(IResult)), "IResult?"));
}
