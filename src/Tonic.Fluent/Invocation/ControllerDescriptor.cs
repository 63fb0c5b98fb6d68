using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Invocation;

/// <summary>A controller or resource class: which of its methods answers, and how a request gets an instance.</summary>
internal sealed class ControllerDescriptor([DynamicallyAccessedMembers(ControllerDescriptor.Members)] Type type)
{
    public const DynamicallyAccessedMemberTypes Members = DynamicallyAccessedMemberTypes.PublicConstructors
        | DynamicallyAccessedMemberTypes.AllMethods | DynamicallyAccessedMemberTypes.Interfaces;

    private const string Execute = "Execute";

    private Func<RestContext, object>? _routeFactory;

    [DynamicallyAccessedMembers(Members)]
    public Type Type { get; } = type;

    public IEnumerable<MethodInfo> PublicMethods =>
        Type.GetMethods().Where(method => method.GetBaseDefinition().DeclaringType != typeof(object) && !method.IsSpecialName);

    /// <summary>The instance that a route's conditions and its handler share.</summary>
    public object InstanceFor(RestContext rest)
    {
        _routeFactory ??= FactoryFor(rest);
        rest.Controller ??= _routeFactory(rest);
        return rest.Controller;
    }

    /// <summary>An instance for a forward, whose result may be shared between apps.</summary>
    public object Create(RestContext rest) => FactoryFor(rest)(rest);

    /// <exception cref="InvalidOperationException">No method fits. The message has the remedy.</exception>
    public HandlerDescriptor HandlerFor(string httpMethod)
    {
        if (Type.IsAssignableTo(typeof(IController)))
        {
            return HandlerFor(ExecuteMethodOf(Type));
        }

        string[] names = HttpMethodRules.SubstituteFor(httpMethod) is { } substitute
            ? [httpMethod, substitute, Execute]
            : [httpMethod, Execute];
        foreach (var name in names)
        {
            if (OnlyMethod(method => HandlerNamingConvention.IsNamedFor(method, name)) is { } found)
            {
                return HandlerFor(found);
            }
        }

        throw NoMethodNamed($"{httpMethod[0]}{httpMethod[1..].ToLowerInvariant()} or {Execute}");
    }

    /// <inheritdoc cref="HandlerFor(string)"/>
    public HandlerDescriptor HandlerNamed(string methodName) =>
        HandlerFor(OnlyMethod(method => method.Name == methodName) ?? throw NoMethodNamed(methodName));

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Trimming turns off reflection for JSON, which is checked.")]
    public HandlerDescriptor HandlerFor(MethodInfo method)
    {
        if (Type.IsAssignableTo(typeof(IController)) && method == ExecuteMethodOf(Type))
        {
            // Generated code knows it as the interface's method, since a class may implement it under any name.
            var described = GeneratedGlueRegistry.Find(Type, ExecuteMethodOf(typeof(IController)));
            return HandlerDescriptor.OfContext(
                method, described, static (controller, rest) => ((IController)controller!).ExecuteAsync(rest), this);
        }

        if (method.ContainsGenericParameters)
        {
            throw new InvalidOperationException($"{Type.Name}.{method.Name} is generic. Remove its type parameters.");
        }

        var glue = GeneratedGlueRegistry.Find(Type, method);
        if (glue?.Invoke is { } invoke)
        {
            return new(method, () => invoke) { Parameters = method.GetParameters(), Controller = this, Glue = glue };
        }

        if (RuntimeFeature.IsDynamicCodeSupported && JsonSerializer.IsReflectionEnabledByDefault)
        {
            return HandlerCompiler.Describe(method, this, glue);
        }

        throw new InvalidOperationException(
            $"{Type.Name}.{method.Name} cannot be called in a trimmed or native app. {HandlerCompiler.TrimWarning}");
    }

    private static MethodInfo ExecuteMethodOf([DynamicallyAccessedMembers(Members)] Type type) => type.IsInterface
        ? typeof(IController).GetMethod(nameof(IController.ExecuteAsync))!
        : type.GetInterfaceMap(typeof(IController)).TargetMethods[0];

    private Func<RestContext, object> FactoryFor(RestContext rest)
    {
        // A forward works in an app that never called AddTonic too.
        var services = rest.Http.RequestServices;
        return (services.GetService<ControllerActivator>() ?? new(services)).For(Type);
    }

    /// <summary>Null if none fits. A subclass's method hides those of its base classes.</summary>
    private MethodInfo? OnlyMethod(Func<MethodInfo, bool> fits)
    {
        var fitting = PublicMethods.Where(fits).ToList();
        var nearest = fitting.FindAll(method => !fitting.Exists(other => other.DeclaringType!.IsSubclassOf(method.DeclaringType!)));
        if (nearest is [var first, var second, ..])
        {
            throw new InvalidOperationException(
                $"{Type.Name} has more than one method that fits, {first.Name} and {second.Name}. "
                + $"Rename one, and name the other in To<{Type.Name}>(\"{first.Name}\").");
        }

        return nearest.FirstOrDefault();
    }

    private InvalidOperationException NoMethodNamed(string expected) => new(
        $"{Type.Name} has no public method named {expected}. "
        + $"Add one, implement IController, or name the method in To<{Type.Name}>(\"Name\").");
}
