using System.Reflection;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>Reads the properties of validated objects.</summary>
internal static class PropertyReader
{
    public static IEnumerable<PropertyInfo> PropertiesOf(Type type) =>
        BindingReflection.ReadablePropertiesOf(type).Where(property => !property.PropertyType.IsByRefLike);

    /// <summary>A rule may spell the name in another letter case.</summary>
    public static PropertyInfo? Named(Type type, string? name) =>
        PropertiesOf(type).FirstOrDefault(property => property.Name == name)
        ?? PropertiesOf(type).FirstOrDefault(property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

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
