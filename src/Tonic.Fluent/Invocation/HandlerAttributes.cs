using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Invocation;

/// <summary>Reads attributes as scopes are read: the outermost, which is the base class or the overridden method, first.</summary>
internal static class HandlerAttributes
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    // The routes of one mapping share each attribute, so that a condition on a class is asked once a request, as a scope's is.
    private static readonly ConditionalWeakTable<object, object[]> Shared = [];

    public static IEnumerable<object> OfClass(Handler handler) =>
        handler.Controller is { } controller ? Shared.GetValue(controller, _ => [.. Of(controller.Type)]) : [];

    public static IEnumerable<object> OfMethod(Handler handler) => Shared.GetValue(handler, _ => [.. Of(handler.Method)]);

    public static IEnumerable<object> Of(Type type) => Inherited(Bases(type));

    public static IEnumerable<object> Of(MethodInfo method) => Inherited(Overridden(method));

    /// <summary>The method, then those that it overrides.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Controllers keep the methods of their base classes.")]
    public static IEnumerable<MethodInfo> Overridden(MethodInfo method)
    {
        var older = !IsOverride(method) ? null : Bases(method.DeclaringType!).Skip(1).SelectMany(type => type.GetMethods(Declared))
            .FirstOrDefault(other => other.IsVirtual && HaveSameSignature(method, other));
        return older is null ? [method] : Overridden(older).Prepend(method);
    }

    public static bool HaveSameSignature(MethodInfo method, MethodInfo other) =>
        method.Name == other.Name && ParameterTypes(method).SequenceEqual(ParameterTypes(other));

    private static IEnumerable<Type> ParameterTypes(MethodInfo method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType);

    // An override with a narrower return type takes a slot of its own, so GetBaseDefinition does not see through it.
    private static bool IsOverride(MethodInfo method) => method.IsVirtual
        && (!method.Attributes.HasFlag(MethodAttributes.NewSlot)
            || method.IsDefined(typeof(PreserveBaseOverridesAttribute), inherit: false));

    private static IEnumerable<Type> Bases(Type type) =>
        type.BaseType is { } parent && parent != typeof(object) ? Bases(parent).Prepend(type) : [type];

    private static IEnumerable<object> Inherited(IEnumerable<MemberInfo> nearestFirst) => nearestFirst
        .Select((member, distance) => WrittenOn(member).Where(attribute => distance == 0 || IsInherited(attribute)))
        .Reverse().SelectMany(attributes => attributes);

    private static bool IsInherited(object attribute) =>
        attribute.GetType().GetCustomAttribute<AttributeUsageAttribute>()?.Inherited != false;

    private static object[] WrittenOn(MemberInfo member)
    {
        var attributes = member.GetCustomAttributes(inherit: false);
        foreach (var attribute in attributes.OfType<INamesMethod>())
        {
            attribute.WrittenIn = member as Type ?? member.DeclaringType;
        }

        return attributes;
    }
}
