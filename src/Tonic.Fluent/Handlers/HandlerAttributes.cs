using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Handlers;

/// <summary>Reads attributes as scopes are read: the outermost, which is the base class or the overridden method, first.</summary>
internal static class HandlerAttributes
{
    public static IEnumerable<object> Of(Type type) => Inherited(Bases(type));

    public static IEnumerable<object> Of(MethodInfo method) => Inherited(Overridden(method));

    /// <summary>The method, then those that it overrides.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Controllers keep the methods of their base classes, and a lambda overrides nothing.")]
    public static IEnumerable<MethodInfo> Overridden(MethodInfo method) => !method.IsVirtual ? [method] : Bases(method.DeclaringType!)
        .SelectMany(type => type.GetMethods(BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
        .Where(other => other.GetBaseDefinition().HasSameMetadataDefinitionAs(method.GetBaseDefinition()));

    private static IEnumerable<Type> Bases(Type type) => type.BaseType is { } parent && parent != typeof(object) ? Bases(parent).Prepend(type) : [type];

    private static IEnumerable<object> Inherited(IEnumerable<MemberInfo> nearestFirst) => nearestFirst
        .Select((member, distance) => member.GetCustomAttributes(inherit: false)
            .Where(attribute => distance == 0 || attribute.GetType().GetCustomAttribute<AttributeUsageAttribute>()?.Inherited != false))
        .Reverse().SelectMany(attributes => attributes);
}
