using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>Reads the properties of validated objects.</summary>
internal static class PropertyReader
{
    /// <summary>The reason why reflection is safe in this folder.</summary>
    public const string AreKept = "A trimmed app validates only types whose members are kept, by ASP.NET Core's generator or by Tonic's.";

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = AreKept)]
    public static IEnumerable<PropertyInfo> Of(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0)
        .Where(property => !property.PropertyType.IsByRefLike);

    /// <summary>A rule may spell the name in another letter case.</summary>
    public static PropertyInfo? Named(Type type, string? name) =>
        Of(type).FirstOrDefault(property => property.Name == name)
        ?? Of(type).FirstOrDefault(property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Null if there is no such property.</summary>
    public static object? ValueOf(object? owner, string? name) =>
        owner is not null && Named(owner.GetType(), name) is { } property ? ValueOf(owner, property) : null;

    /// <summary>Null if the getter throws: this serves to describe a fault, and must not replace it with another.</summary>
    public static object? ValueOf(object owner, PropertyInfo property)
    {
        try
        {
            return property.GetValue(owner);
        }
        catch (TargetInvocationException)
        {
            return null;
        }
    }
}
