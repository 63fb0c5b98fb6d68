using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Tonic.Fluent.Binding;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>An object's state as it is stored, whether JSON shows it or not.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimSuppression.Reason)]
internal static class FieldReflection
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConditionalWeakTable<Type, FieldInfo[]> Known = [];

    /// <summary>A new object with the same value in every field. No constructor runs.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "MemberwiseClone")]
    public static extern object Copy(object original);

    /// <summary>Those of its base classes too, as far as they are the app's.</summary>
    public static FieldInfo[] FieldsOf(Type type) => Known.GetValue(type, Find);

    public static bool IsSystemType(Type type) => type.IsArray || $"{type.Namespace}.".StartsWith("System.", StringComparison.Ordinal);

    /// <summary>The compiler's field for a property, or one that is named after it, such as <c>_name</c>.</summary>
    public static FieldInfo? BackingFieldOf(Type type, string property) =>
        Array.Find(FieldsOf(type), field => field.Name.StartsWith($"<{property}>", StringComparison.Ordinal))
        ?? Array.Find(FieldsOf(type), field => NameOf(field).Equals(property, StringComparison.OrdinalIgnoreCase));

    /// <summary>Without the compiler's brackets or a prefix.</summary>
    public static string NameOf(FieldInfo field) => field.Name switch
    {
        ['<', .. var rest] => rest[..rest.IndexOf('>')],
        ['m', '_', .. var rest] => rest,
        var name => name.TrimStart('_'),
    };

    public static bool IsCompilerGenerated(FieldInfo field) => field.Name.StartsWith('<');

    /// <summary>Whether anyone may assign to it, directly or through its property.</summary>
    public static bool IsPubliclySettable(FieldInfo field) =>
        field is { IsPublic: true, IsInitOnly: false }
        || Array.Exists(field.DeclaringType!.GetProperties(Declared), property => IsPublicSetterOf(field, property));

    private static bool IsPublicSetterOf(FieldInfo field, PropertyInfo property) =>
        property.SetMethod is { IsPublic: true } && property.Name.Equals(NameOf(field), StringComparison.OrdinalIgnoreCase);

    private static FieldInfo[] Find(Type type)
    {
        if (IsSystemType(type))
        {
            return [];
        }

        var inherited = type.BaseType is null ? [] : FieldsOf(type.BaseType);
        return [.. type.GetFields(Declared), .. inherited];
    }
}
