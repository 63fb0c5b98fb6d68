using System.Reflection;

namespace Tonic.Fluent.Invocation;

/// <summary>
/// Which HTTP method a method's name stands for. There are two rules: <c>To&lt;T&gt;()</c> is told the HTTP method and may look widely
/// for it, but a resource class is searched, and must not expose a method by accident.
/// </summary>
internal static class HandlerNamingConvention
{
    private const string AsyncSuffix = "Async";

    private static readonly string[] InResources = ["Get", "Post", "Put", "Patch", "Delete", "Head", "Options"];

    /// <summary>For <c>To&lt;T&gt;()</c>: any token in any letter case, so <c>VersionControlAsync</c> for VERSION-CONTROL.</summary>
    public static bool IsNamedFor(MethodInfo method, string httpMethod) =>
        WithoutAsync(method.Name).Equals(httpMethod.Replace("-", ""), StringComparison.OrdinalIgnoreCase);

    /// <summary>For a resource class: one of seven names, spelt exactly. Null for any other.</summary>
    public static string? HttpMethodInResource(MethodInfo method) => Array.Find(InResources, name => name == WithoutAsync(method.Name));

    private static string WithoutAsync(string name) =>
        name.EndsWith(AsyncSuffix, StringComparison.Ordinal) ? name[..^AsyncSuffix.Length] : name;
}
