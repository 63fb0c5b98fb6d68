using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Handlers;

/// <summary>Turns the name of a controller's method, as an attribute gives it, into the function that a condition takes.</summary>
internal sealed class NamedMethods(ControllerType? controller)
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<Type, Func<RestContext, object>> Arguments = new()
    {
        [typeof(RestContext)] = rest => rest,
        [typeof(HttpContext)] = rest => rest.Http,
        [typeof(CancellationToken)] = rest => rest.Http.RequestAborted,
    };

    public Func<RestContext, bool> Predicate(string name)
    {
        var method = Find(name, typeof(bool), takesValue: false);
        return method.IsStatic && method.ReturnType == typeof(bool)
            ? rest => (bool)Invoke(method, rest, value: null)!
            : throw new InvalidOperationException($"When runs in routing, which cannot wait and has no instance yet. Make {name} static and return bool, or use Before.");
    }

    public Func<RestContext, Task<T?>> Function<T>(string name)
    {
        var method = Find(name, typeof(T), takesValue: false);
        return async rest => (T?)await AwaitAsync(Invoke(method, rest, value: null), method.ReturnType);
    }

    public Func<RestContext, object, Task<object?>> Transform(string name)
    {
        var method = Find(name, typeof(object), takesValue: true);
        return (rest, value) => AwaitAsync(Invoke(method, rest, value), method.ReturnType);
    }

    private static async Task<object?> AwaitAsync(object? returned, Type type)
    {
        if (Returns.Awaited(type) == type)
        {
            return returned;
        }

        if (returned is not Task task)
        {
            task = (Task)((MethodInfo)type.GetMemberWithSameMetadataDefinitionAs(typeof(ValueTask<>).GetMethod("AsTask")!)).Invoke(returned, null)!;
            type = ((MethodInfo)type.GetMemberWithSameMetadataDefinitionAs(typeof(ValueTask<>).GetMethod("AsTask")!)).ReturnType;
        }

        await task;
        return ((PropertyInfo)type.GetMemberWithSameMetadataDefinitionAs(typeof(Task<>).GetProperty("Result")!)).GetValue(task);
    }

    private object? Invoke(MethodInfo method, RestContext rest, object? value) => method.Invoke(
        method.IsStatic ? null : rest.ControllerOf(controller!),
        BindingFlags.DoNotWrapExceptions,
        binder: null,
        Array.ConvertAll(method.GetParameters(), parameter => Arguments.TryGetValue(parameter.ParameterType, out var get) ? get(rest) : value),
        culture: null);

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Controllers keep the methods of their base classes.")]
    private MethodInfo Find(string name, Type result, bool takesValue)
    {
        for (var type = controller?.Type; type is not null; type = type.BaseType)
        {
            var found = Array.Find(type.GetMethods(Declared), method => method.Name == name && !method.ContainsGenericParameters
                && Returns.Awaited(method.ReturnType) is var returned && returned != typeof(void) && returned.IsAssignableTo(result)
                && method.GetParameters().Count(parameter => !Arguments.ContainsKey(parameter.ParameterType)) <= (takesValue ? 1 : 0));
            if (found is not null)
            {
                return found;
            }
        }

        var signature = $"{(Nullable.GetUnderlyingType(result) ?? result).Name} {name}(RestContext rest{(takesValue ? ", object value" : "")})";
        throw new InvalidOperationException(controller is null
            ? $"an attribute names the method {name}, but a lambda has no class to find it in. Use the fluent condition instead."
            : $"an attribute names the method {name}, but {controller.Type.Name} has none that fits. Declare it as {signature}.");
    }
}
