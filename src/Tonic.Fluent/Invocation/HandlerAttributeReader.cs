using System.Reflection;
using System.Runtime.CompilerServices;

namespace Tonic.Fluent.Invocation;

/// <summary>Reads attributes as scopes are read: the outermost, which is the base class or the overridden method, first.</summary>
internal static class HandlerAttributeReader
{
    // The routes of one mapping share each attribute, so that a condition on a class is asked once a request, as a scope's is.
    private static readonly ConditionalWeakTable<object, object[]> Shared = [];

    public static IEnumerable<object> OfClass(HandlerDescriptor handler) =>
        handler.Controller is { } controller ? Shared.GetValue(controller, _ => [.. Read(controller.Type)]) : [];

    public static IEnumerable<object> OfMethod(HandlerDescriptor handler) => Shared.GetValue(handler, _ => [.. Read(handler.Method)]);

    public static IEnumerable<object> Read(Type type) => Inherited(Bases(type));

    public static IEnumerable<object> Read(MethodInfo method) => Inherited(OverriddenMethodFinder.Chain(method));

    private static IEnumerable<Type> Bases(Type type) =>
        type.BaseType is { } parent && parent != typeof(object) ? Bases(parent).Prepend(type) : [type];

    private static List<object> Inherited(IEnumerable<MemberInfo> nearestFirst)
    {
        List<object> attributes = [];
        foreach (var (distance, member) in nearestFirst.Index())
        {
            var written = ReadAndMarkOwner(member);
            attributes.InsertRange(0, distance == 0 ? written : written.Where(IsInherited));
        }

        return attributes;
    }

    private static bool IsInherited(object attribute) =>
        attribute.GetType().GetCustomAttribute<AttributeUsageAttribute>()?.Inherited != false;

    private static object[] ReadAndMarkOwner(MemberInfo member)
    {
        var attributes = member.GetCustomAttributes(inherit: false);
        foreach (var attribute in attributes.OfType<IAttributeNamingAMethod>())
        {
            attribute.WrittenIn = member as Type ?? member.DeclaringType;
        }

        return attributes;
    }
}
