using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Handlers;

/// <summary>A controller or resource class, and which of its methods answers.</summary>
internal sealed class ControllerType([DynamicallyAccessedMembers(ControllerType.Members)] Type type)
{
    public const DynamicallyAccessedMemberTypes Members = DynamicallyAccessedMemberTypes.PublicConstructors
        | DynamicallyAccessedMemberTypes.AllMethods | DynamicallyAccessedMemberTypes.Interfaces;

    [DynamicallyAccessedMembers(Members)]
    public Type Type { get; } = type;

    public IEnumerable<MethodInfo> PublicMethods =>
        Type.GetMethods().Where(method => method.GetBaseDefinition().DeclaringType != typeof(object) && !method.IsSpecialName);

    public Func<HttpContext, object> FactoryIn(IServiceProvider services) =>
        (services.GetService<ControllerFactories>() ?? new(services)).For(Type);

    /// <exception cref="InvalidOperationException">No method fits. The message has the remedy.</exception>
    public Handler HandlerFor(string httpMethod, string? methodName = null)
    {
        if (methodName is null && Type.IsAssignableTo(typeof(IController)))
        {
            return HandlerFor(ExecuteMethodOf(Type));
        }

        string[] names = methodName is not null ? [methodName]
            : httpMethod == "HEAD" ? ["HEAD", "GET", "Execute"]
            : [httpMethod, "Execute"];
        foreach (var name in names)
        {
            MethodInfo[] found = [.. PublicMethods.Where(method => methodName is null ? IsNamedFor(method, name) : method.Name == name)];
            switch (Array.FindAll(found, method => !Array.Exists(found, other => other.DeclaringType!.IsSubclassOf(method.DeclaringType!))))
            {
                case [var only]:
                    return HandlerFor(only);
                case [var first, var second, ..]:
                    throw new InvalidOperationException(
                        $"{Type.Name} has more than one method that fits, {first.Name} and {second.Name}. "
                        + $"Rename one, and name the other in To<{Type.Name}>(\"{first.Name}\").");
            }
        }

        var expected = methodName ?? $"{httpMethod[0]}{httpMethod[1..].ToLowerInvariant()} or Execute";
        throw new InvalidOperationException(
            $"{Type.Name} has no public method named {expected}. "
            + $"Add one, implement IController, or name the method in To<{Type.Name}>(\"Name\").");
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Trimming turns off reflection for JSON, which is checked.")]
    public Handler HandlerFor(MethodInfo method)
    {
        if (Type.IsAssignableTo(typeof(IController)) && method == ExecuteMethodOf(Type))
        {
            return new ContextHandler(method, static (controller, rest) => ((IController)controller!).ExecuteAsync(rest))
            {
                Controller = this,
            };
        }

        if (method.ContainsGenericParameters)
        {
            throw new InvalidOperationException($"{Type.Name}.{method.Name} is generic. Remove its type parameters.");
        }

        return RuntimeFeature.IsDynamicCodeSupported && System.Text.Json.JsonSerializer.IsReflectionEnabledByDefault
            ? new ReflectedHandler(method, function: null) { Controller = this }
            : throw new InvalidOperationException(
                $"{Type.Name}.{method.Name} cannot be called in a trimmed or native app. {ReflectedHandler.Needs}");
    }

    /// <summary>Whether it is <c>Get</c> or <c>GetAsync</c> for GET, and <c>VersionControl</c> for VERSION-CONTROL.</summary>
    private static bool IsNamedFor(MethodInfo method, string name) =>
        (method.Name.EndsWith("Async", StringComparison.Ordinal) ? method.Name[..^"Async".Length] : method.Name)
            .Equals(name.Replace("-", ""), StringComparison.OrdinalIgnoreCase);

    private static MethodInfo ExecuteMethodOf([DynamicallyAccessedMembers(Members)] Type type) => type.IsInterface
        ? typeof(IController).GetMethod(nameof(IController.ExecuteAsync))!
        : type.GetInterfaceMap(typeof(IController)).TargetMethods[0];
}
