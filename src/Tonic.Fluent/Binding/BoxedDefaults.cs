using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Binding;

/// <summary>Default values as boxes of the right type, which reflection does not always give.</summary>
internal static class BoxedDefaults
{
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "A struct needs no constructor.")]
    public static object? OfType(Type type) =>
        type.IsValueType && Nullable.GetUnderlyingType(type) is null ? RuntimeHelpers.GetUninitializedObject(type) : null;

    /// <summary>Metadata has null for a struct's <c>default</c>, and a number for a nullable enum or a native integer.</summary>
    public static object? OfParameter(ParameterInfo parameter)
    {
        if (!parameter.HasDefaultValue || parameter.DefaultValue is not { } written)
        {
            return OfType(parameter.ParameterType);
        }

        var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
        return written switch
        {
            _ when type.IsEnum => Enum.ToObject(type, written),
            int number when type == typeof(nint) => (nint)number,
            uint number when type == typeof(nuint) => (nuint)number,
            _ => written,
        };
    }
}
