using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Invocation;

/// <summary>Finds the methods of base classes that a controller's method overrides.</summary>
internal static class OverriddenMethodFinder
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>The method, then those that it overrides, the nearest first.</summary>
    public static IEnumerable<MethodInfo> Chain(MethodInfo method)
    {
        for (var current = method; current is not null; current = OverriddenBy(current))
        {
            yield return current;
        }
    }

    public static bool HaveSameSignature(MethodInfo method, MethodInfo other) =>
        method.Name == other.Name && ParameterTypes(method).SequenceEqual(ParameterTypes(other));

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Controllers keep the methods of their base classes.")]
    private static MethodInfo? OverriddenBy(MethodInfo method)
    {
        if (!IsOverride(method))
        {
            return null;
        }

        for (var type = method.DeclaringType!.BaseType; type is not null && type != typeof(object); type = type.BaseType)
        {
            if (Array.Find(type.GetMethods(Declared), other => other.IsVirtual && HaveSameSignature(method, other)) is { } older)
            {
                return older;
            }
        }

        return null;
    }

    private static bool IsOverride(MethodInfo method)
    {
        if (!method.IsVirtual)
        {
            return false;
        }

        // An override with a narrower return type takes a slot of its own, so GetBaseDefinition does not see through it.
        var hasOwnSlot = method.Attributes.HasFlag(MethodAttributes.NewSlot);
        return !hasOwnSlot || method.IsDefined(typeof(PreserveBaseOverridesAttribute), inherit: false);
    }

    private static IEnumerable<Type> ParameterTypes(MethodInfo method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType);
}
