namespace Tonic.Fluent;

/// <summary>Makes a public method of a resource class the handler for an HTTP method, whatever its name.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class MethodAttribute(string method) : Attribute
{
    /// <summary>Any method token, in any letter case.</summary>
    public string Method { get; } = method;
}
