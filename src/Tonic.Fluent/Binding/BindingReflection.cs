using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Binding;

/// <summary>The reflection that <c>[AsParameters]</c>, form objects and validation have in common.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.Reason)]
internal static class BindingReflection
{
    /// <summary>The only public constructor, else the one without parameters. Null if there is neither, or the type is abstract.</summary>
    public static ConstructorInfo? ConstructorOf(Type type)
    {
        if (type.IsAbstract)
        {
            return null;
        }

        var constructors = type.GetConstructors();
        return constructors.Length == 1 ? constructors[0] : type.GetConstructor(Type.EmptyTypes);
    }

    public static IEnumerable<PropertyInfo> ReadablePropertiesOf(Type type) => type
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0);

    /// <summary>The type itself or the one of its interfaces that is made from this generic definition; null if there is none.</summary>
    public static Type? InterfaceOf(Type type, Type definition) => type.GetInterfaces().Prepend(type)
        .FirstOrDefault(candidate => candidate.IsConstructedGenericType && candidate.GetGenericTypeDefinition() == definition);

    /// <summary>Lets the method's exceptions through as they are.</summary>
    public static object? Call(MethodInfo method, object target, object?[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
}
