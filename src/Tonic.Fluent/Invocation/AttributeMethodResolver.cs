using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Invocation;

/// <summary>
/// Turns the name of a controller's method, as an attribute gives it, into the function that a condition takes. These are called by
/// plain reflection, which works in a native app.
/// </summary>
internal sealed class AttributeMethodResolver(ControllerDescriptor? controller)
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    /// <summary>What a method can take where nothing is bound for it.</summary>
    private static readonly Dictionary<Type, Func<RestContext, object>> ContextArguments = new()
    {
        [typeof(RestContext)] = rest => rest,
        [typeof(HttpContext)] = rest => rest.Http,
        [typeof(CancellationToken)] = rest => rest.Http.RequestAborted,
    };

    public Func<RestContext, bool> Predicate(IAttributeNamingAMethod attribute)
    {
        var method = Candidates(attribute).FirstOrDefault(each => Gives(each, typeof(bool)) && OtherParameters(each) == 0)
            ?? throw NoneFits(attribute, "static bool", "RestContext rest");
        if (!method.IsStatic)
        {
            throw new InvalidOperationException(
                $"When runs in routing, which has no instance yet. Make {method.Name} static, or use Before.");
        }

        // Routing is synchronous, so an async method holds its thread.
        var call = WithContextArguments(method);
        return rest => (bool)call(rest, null).GetAwaiter().GetResult()!;
    }

    public Func<RestContext, object, Task<object?>> Transform(IAttributeNamingAMethod attribute)
    {
        var method = Candidates(attribute).FirstOrDefault(each => Gives(each, typeof(object)) && OtherParameters(each) <= 1)
            ?? throw NoneFits(attribute, "object?", "RestContext rest, object value");
        return WithContextArguments(method);
    }

    /// <summary>
    /// A method whose parameters are bound like a handler's. Of several with the name, one that needs no binding comes first.
    /// </summary>
    /// <param name="attribute">Names the method.</param>
    /// <param name="isResult">Whether the condition can use a value of a type.</param>
    /// <param name="returns">Such a type, as a user would write it.</param>
    public HandlerDescriptor Function(IAttributeNamingAMethod attribute, Predicate<Type> isResult, string returns)
    {
        var method = Candidates(attribute).Where(each => isResult(ReturnTypeInspector.Awaited(each.ReturnType)))
            .OrderBy(each => OtherParameters(each) > 0).FirstOrDefault()
            ?? throw NoneFits(attribute, returns, "RestContext rest");
        return new(method, () => ReflectionInvokerFactory.For(method)) { Parameters = method.GetParameters(), Controller = controller };
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Controllers keep the methods of their base classes.")]
    private static IEnumerable<MethodInfo> MethodsOf(Type? type) =>
        type is null ? [] : [.. type.GetMethods(Declared), .. MethodsOf(type.BaseType)];

    private static bool Gives(MethodInfo method, Type result)
    {
        var returned = ReturnTypeInspector.Awaited(method.ReturnType);
        return returned != typeof(void) && returned.IsAssignableTo(result);
    }

    private static int OtherParameters(MethodInfo method) =>
        method.GetParameters().Count(parameter => !ContextArguments.ContainsKey(parameter.ParameterType));

    /// <summary>The function's second argument goes to the parameter that is not a part of the context.</summary>
    private Func<RestContext, object?, Task<object?>> WithContextArguments(MethodInfo method)
    {
        var invoke = ReflectionInvokerFactory.For(method);
        var getters = Array.ConvertAll(method.GetParameters(), parameter => ContextArguments.GetValueOrDefault(parameter.ParameterType));
        return (rest, value) =>
        {
            var target = method.IsStatic ? null : controller!.InstanceFor(rest);
            return invoke(target, Array.ConvertAll(getters, get => get is null ? value : get(rest))).AsTask();
        };
    }

    private IEnumerable<MethodInfo> Candidates(IAttributeNamingAMethod attribute)
    {
        var name = attribute.MethodName;
        if (controller is null)
        {
            throw new InvalidOperationException(
                $"an attribute names the method {name}, but a lambda has no class to find it in. Use the fluent condition instead.");
        }

        // A base class may also name a method that it leaves to its subclasses.
        var owner = MethodsOf(attribute.WrittenIn).Any(method => method.Name == name) ? attribute.WrittenIn : controller.Type;
        return MethodsOf(owner).Where(method => method.Name == name && !method.ContainsGenericParameters);
    }

    private InvalidOperationException NoneFits(IAttributeNamingAMethod attribute, string returns, string parameters) => new(
        $"an attribute names the method {attribute.MethodName}, but {controller!.Type.Name} has none that fits. "
        + $"Declare it as {returns} {attribute.MethodName}({parameters}).");
}
