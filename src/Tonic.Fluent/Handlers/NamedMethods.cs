using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Handlers;

/// <summary>Turns the name of a controller's method, as an attribute gives it, into the function that a condition takes.</summary>
internal sealed class NamedMethods(ControllerType? controller)
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<Type, Func<RestContext, object>> Arguments = new()
    {
        [typeof(RestContext)] = rest => rest,
        [typeof(HttpContext)] = rest => rest.Http,
        [typeof(CancellationToken)] = rest => rest.Http.RequestAborted,
    };

    public Func<RestContext, bool> Predicate(INamesMethod attribute)
    {
        var method = Find(attribute, typeof(bool), "static bool", takesValue: false);
        var call = Awaiter(method);

        // Routing's jump tables are synchronous, so an async method holds its thread.
        return method.IsStatic
            ? rest => (bool)call(rest, null).GetAwaiter().GetResult()!
            : throw new InvalidOperationException(
                $"When runs in routing, which has no instance yet. Make {method.Name} static, or use Before.");
    }

    /// <param name="attribute">Names the method.</param>
    /// <param name="returns"><typeparamref name="T"/> as a user would write it.</param>
    public Func<RestContext, Task<T?>> Function<T>(INamesMethod attribute, string returns)
    {
        var call = Awaiter(Find(attribute, typeof(T), returns, takesValue: false));
        return async rest => (T?)await call(rest, null);
    }

    public Func<RestContext, object, Task<object?>> Transform(INamesMethod attribute) =>
        Awaiter(Find(attribute, typeof(object), "object?", takesValue: true));

    private static T MemberOf<T>(Type type, T definition)
        where T : MemberInfo => (T)type.GetMemberWithSameMetadataDefinitionAs(definition);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Controllers keep the methods of their base classes.")]
    private static IEnumerable<MethodInfo> MethodsOf(Type? type) =>
        type is null ? [] : [.. type.GetMethods(Declared), .. MethodsOf(type.BaseType)];

    private Func<RestContext, object?, Task<object?>> Awaiter(MethodInfo method)
    {
        var (invoke, type) = (Invoker(method), method.ReturnType);
        if (Returns.Awaited(type) == type)
        {
            return (rest, value) => Task.FromResult(invoke(rest, value));
        }

        var asTask = type.IsValueType ? MemberOf(type, typeof(ValueTask<>).GetMethod("AsTask")!) : null;
        var result = MemberOf(asTask?.ReturnType ?? type, typeof(Task<>).GetProperty("Result")!);
        return async (rest, value) =>
        {
            var returned = invoke(rest, value);
            var task = (Task)(asTask?.Invoke(returned, null) ?? returned)!;
            await task;
            return result.GetValue(task);
        };
    }

    private Func<RestContext, object?, object?> Invoker(MethodInfo method)
    {
        var getters = Array.ConvertAll(method.GetParameters(), parameter => Arguments.GetValueOrDefault(parameter.ParameterType));
        return (rest, value) => method.Invoke(
            method.IsStatic ? null : rest.ControllerOf(controller!),
            BindingFlags.DoNotWrapExceptions,
            binder: null,
            Array.ConvertAll(getters, get => get is null ? value : get(rest)),
            culture: null);
    }

    private MethodInfo Find(INamesMethod attribute, Type result, string returns, bool takesValue)
    {
        var name = attribute.MethodName;
        if (controller is null)
        {
            throw new InvalidOperationException(
                $"an attribute names the method {name}, but a lambda has no class to find it in. Use the fluent condition instead.");
        }

        // A base class may also name a method that it leaves to its subclasses.
        var named = MethodsOf(attribute.WrittenIn).Where(method => method.Name == name).ToArray();
        return (named.Length > 0 ? named : MethodsOf(controller.Type).Where(method => method.Name == name)).FirstOrDefault(Fits)
            ?? throw new InvalidOperationException(
                $"an attribute names the method {name}, but {controller.Type.Name} has none that fits. "
                + $"Declare it as {returns} {name}(RestContext rest{(takesValue ? ", object value" : "")}).");

        bool Fits(MethodInfo method) =>
            !method.ContainsGenericParameters && Returns.Awaited(method.ReturnType) is var returned && returned != typeof(void)
            && returned.IsAssignableTo(result)
            && method.GetParameters().Count(parameter => !Arguments.ContainsKey(parameter.ParameterType)) <= (takesValue ? 1 : 0);
    }
}
