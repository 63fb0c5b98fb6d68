using System.Collections;
using System.Reflection;
using Microsoft.Extensions.Validation;

namespace Tonic.Fluent.Binding.Validation.Resolvers;

/// <summary>
/// ASP.NET Core's resolver interfaces, looked up by name. They are experimental in .NET 10 and others in .NET 11, and a class that named
/// a missing one would make <c>Assembly.GetTypes()</c> throw. Each name is a literal, so that trimming keeps what it names.
/// </summary>
internal static class ResolverReflection
{
    private const string Namespace = "Microsoft.Extensions.Validation.";
    private const string InAssembly = ", Microsoft.Extensions.Validation";

    private static readonly PropertyInfo? Resolvers = typeof(ValidationOptions).GetProperty("Resolvers");

    public static MethodInfo? ResolveType { get; } =
        Type.GetType(Namespace + "IValidatableInfoResolver" + InAssembly)?.GetMethod("TryGetValidatableTypeInfo");

    public static MethodInfo? ResolveParameter { get; } =
        Type.GetType(Namespace + "IValidatableInfoResolver" + InAssembly)?.GetMethod("TryGetValidatableParameterInfo");

    public static MethodInfo? ValidateType { get; } =
        Type.GetType(Namespace + "IValidatableInfo" + InAssembly)?.GetMethod("ValidateAsync")
        ?? Type.GetType(Namespace + "IValidatableTypeInfo" + InAssembly)?.GetMethod("ValidateAsync");

    public static MethodInfo? ValidateParameter { get; } =
        Type.GetType(Namespace + "IValidatableInfo" + InAssembly)?.GetMethod("ValidateAsync")
        ?? Type.GetType(Namespace + "IValidatableParameterInfo" + InAssembly)?.GetMethod("ValidateAsync");

    public static IList? ResolversOf(ValidationOptions options) => Resolvers?.GetValue(options) as IList;

    /// <summary>Calls one of a resolver's two <c>TryGet</c> methods, and gives what it found.</summary>
    public static object? Resolve(MethodInfo? method, object resolver, object subject)
    {
        object?[] arguments = [subject, null];
        return method is not null && BindingReflection.Call(method, resolver, arguments) is true ? arguments[1] : null;
    }
}
