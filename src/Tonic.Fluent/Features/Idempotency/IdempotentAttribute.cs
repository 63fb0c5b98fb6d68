using Tonic.Fluent.Invocation;

namespace Tonic.Fluent;

/// <summary>Runs a write once for each <c>Idempotency-Key</c>, as <see cref="HandlerConditions.Idempotent"/> does.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class IdempotentAttribute(bool required = false, string? client = null)
    : Attribute, IConditionAttribute, IAttributeNamingAMethod
{
    /// <summary>Whether a write without a key is a 400.</summary>
    public bool Required { get; set; } = required;

    /// <summary>A method of this class that names the caller, such as <c>string? Name(RestContext)</c>, given with <c>nameof</c>.</summary>
    public string? Client { get; set; } = client;

    string? IAttributeNamingAMethod.MethodName => Client;

    Type? IAttributeNamingAMethod.WrittenIn { get; set; }

    void IConditionAttribute.Apply(IRestConventionBuilder route, AttributeMethodResolver methods)
    {
        var expected = new ConditionFunction.ExpectedResult("Idempotent", type => type == typeof(string), "string?");
        var client = Client is null ? null : methods.Function(this, expected.Takes, expected.InWords);
        route.SetIdempotency(Required, binding => client is null ? null : ConditionFunction.Of(client, binding, expected));
    }
}
