using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Binding;

/// <summary>A type's own way to bind itself, found as minimal APIs find it.</summary>
/// <param name="Type">The type, without its question mark.</param>
/// <param name="Method">Null if the type implements <see cref="IBindableFromHttpContext{TSelf}"/>.</param>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimSuppression.Reason)]
internal sealed record BindAsyncMethod(Type Type, MethodInfo? Method)
{
    private const string Name = "BindAsync";
    private const BindingFlags PublicStatic = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    /// <summary>Null if the type has none. Throws if it has one of the wrong form.</summary>
    public static BindAsyncMethod? Find(Type parameterType)
    {
        var type = Nullable.GetUnderlyingType(parameterType) ?? parameterType;
        if (type.IsEnum || type.IsArray || type.Assembly == typeof(object).Assembly)
        {
            return null;
        }

        var interfaces = type.GetInterfaces();
        if (Array.Exists(interfaces, candidate => IsBindableAs(candidate, type)))
        {
            return new(type, Method: null);
        }

        var method = FindStatic(type, interfaces, [typeof(HttpContext), typeof(ParameterInfo)])
            ?? FindStatic(type, interfaces, [typeof(HttpContext)]);
        if (method is not null && ResultOf(method) == type)
        {
            return new(type, method);
        }

        if (method is not null || Array.Exists(type.GetMethods(PublicStatic | BindingFlags.Instance), other => other.Name == Name))
        {
            throw new InvalidOperationException(
                $"{type.Name}.{Name} cannot bind it. Declare it as public static ValueTask<{type.Name}?> {Name}(HttpContext context).");
        }

        return null;
    }

    private static bool IsBindableAs(Type candidate, Type type) =>
        candidate.IsGenericType && candidate.GetGenericTypeDefinition() == typeof(IBindableFromHttpContext<>)
        && candidate.GenericTypeArguments[0] == type;

    private static MethodInfo? FindStatic(Type type, Type[] interfaces, Type[] parameters) => interfaces.Prepend(type)
        .Select(owner => owner.GetMethod(Name, PublicStatic, parameters))
        .FirstOrDefault(method => method is { IsAbstract: false } && ResultOf(method) is not null);

    /// <summary>The <c>T</c> of <c>ValueTask&lt;T?&gt;</c>; null for any other return type.</summary>
    private static Type? ResultOf(MethodInfo method)
    {
        if (!method.ReturnType.IsGenericType || method.ReturnType.GetGenericTypeDefinition() != typeof(ValueTask<>))
        {
            return null;
        }

        var result = method.ReturnType.GenericTypeArguments[0];
        return Nullable.GetUnderlyingType(result) ?? result;
    }
}
