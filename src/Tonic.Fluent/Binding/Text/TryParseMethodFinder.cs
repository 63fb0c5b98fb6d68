using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Finds a type's own <c>TryParse</c>, by the rules of minimal APIs.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimSuppression.Reason)]
internal static class TryParseMethodFinder
{
    private const string Name = "TryParse";
    private const BindingFlags PublicStatic = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    /// <summary>Null if there is none that can be called.</summary>
    public static MethodInfo? Find(Type type)
    {
        if (FindAny(type) is null)
        {
            return null;
        }

        var result = type.MakeByRefType();
        return FindExplicit(type)
            ?? FindPublic(type, [typeof(string), typeof(IFormatProvider), result])
            ?? FindPublic(type, [typeof(string), result]);
    }

    /// <summary>Throws if a type for which <see cref="Find"/> has found nothing has a <c>TryParse</c> all the same.</summary>
    public static void ThrowIfMalformed(Type type)
    {
        var method = FindAny(type);
        if (method is not null)
        {
            throw new InvalidOperationException(
                $"The TryParse method of {type.Name} cannot be used. The type must have exactly one public static "
                + $"bool TryParse(string, IFormatProvider, out {type.Name}) or bool TryParse(string, out {type.Name}), "
                + $"but it has {(method.IsStatic ? "static" : "the instance method")} {method}.");
        }
    }

    private static MethodInfo? FindAny(Type type)
    {
        foreach (var owner in type.GetInterfaces().Prepend(type))
        {
            var methods = owner.GetMember(Name, MemberTypes.Method, PublicStatic | BindingFlags.Instance);
            if (methods.Length > 0)
            {
                return (MethodInfo)methods[0];
            }
        }

        return null;
    }

    private static MethodInfo? FindExplicit(Type type) => Array.Find(
        type.GetMethods(BindingFlags.NonPublic | BindingFlags.Static),
        method => method.Name.StartsWith("System.IParsable<", StringComparison.Ordinal)
            && method.Name.EndsWith($">.{Name}", StringComparison.Ordinal)
            && method.GetParameters()[^1].ParameterType.GetElementType() == type);

    private static MethodInfo? FindPublic(Type type, Type[] parameters)
    {
        var own = type.GetMethod(Name, PublicStatic, parameters);
        if (CanBeCalled(own))
        {
            return own;
        }

        var ofInterfaces = type.GetInterfaces()
            .Select(owner => owner.GetMethod(Name, PublicStatic, parameters))
            .Where(CanBeCalled)
            .ToList();
        return ofInterfaces.Count == 1 ? ofInterfaces[0] : null;
    }

    private static bool CanBeCalled(MethodInfo? method) => method is { IsAbstract: false } && method.ReturnType == typeof(bool);
}
