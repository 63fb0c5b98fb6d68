using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Tonic.Fluent.Handlers;
using Tonic.Fluent.Mapping;

namespace Tonic.Fluent.Resources;

/// <summary>Lowers a class with <see cref="UriAttribute"/> to the routes that the fluent calls would have made.</summary>
[RequiresUnreferencedCode(ReflectedHandler.Needs)]
[RequiresDynamicCode(ReflectedHandler.Needs)]
internal static class ResourceClasses
{
    private static readonly string[] NamedMethods = ["Get", "Post", "Put", "Patch", "Delete", "Head", "Options"];

    public static void MapAll(RouteSource source, Scope scope, Assembly assembly, string? inNamespace)
    {
        var types = assembly.GetTypes()
            .Where(type => string.IsNullOrEmpty(inNamespace) || $"{type.Namespace}.".StartsWith($"{inNamespace}.", StringComparison.Ordinal))
            .Where(type => type is { IsClass: true, IsAbstract: false, ContainsGenericParameters: false })
            .Where(type => UrisOn(type).Length > 0 || Array.Exists(type.GetMethods(), method => method.DeclaringType == type && UrisOn(method).Length > 0))
            .OrderBy(type => type.FullName, StringComparer.Ordinal).ToList();
        types.ForEach(type => Map(source, scope, type));
        if (types.Count == 0)
        {
            source.Report($"MapResources({assembly.GetName().Name}, \"{inNamespace}\"): no class there has [Uri]. Check the assembly and the namespace.");
        }
    }

    public static void Map(RouteSource source, Scope scope, Type type)
    {
        var controller = new ControllerType(type);
        var visible = controller.PublicMethods.ToArray();
        var handlers = visible.Where(method => HttpMethodsOf(method).Length > 0 && !Array.Exists(visible, other => Hides(other, method)))
            .OrderBy(method => UrisOn(method).Length > 0).ThenBy(method => method.DeclaringType != type).ThenBy(method => method.MetadataToken).ToArray();
        if (handlers.Length == 0)
        {
            source.Report($"MapResource<{type.Name}>(): it has no handler. Name a public method Get, Post, Put, Patch or Delete, or give it [Method].");
        }

        foreach (var method in type.GetMethods(BindingFlags.Instance | BindingFlags.Static | BindingFlags.NonPublic).Where(method => method.IsDefined(typeof(MethodAttribute))))
        {
            source.Report($"MapResource<{type.Name}>(): {method.Name} has [Method] but cannot be reached. Make it public.");
        }

        foreach (var method in handlers)
        {
            if ((method.DeclaringType == type && UrisOn(method) is [_, ..] own ? own : UrisOn(method).Length > 0 ? null : UrisOn(type)) is not { } uris)
            {
                // A URI is not inherited, so the method belongs to the base class alone.
                continue;
            }

            if (uris.Length == 0)
            {
                source.Report($"MapResource<{type.Name}>(): {method.Name} has no URI. Put [Uri] on the class or the method; it is not inherited.");
                continue;
            }

            foreach (var httpMethod in HttpMethodsOf(method))
            {
                var route = source.Define(scope, httpMethod, uris[0]);
                Array.ForEach(uris[1..], route.AddUri);
                route.End(() => controller.HandlerFor(method));
            }
        }
    }

    private static string[] UrisOn(MemberInfo member) => [.. member.GetCustomAttributes<UriAttribute>(inherit: false).Select(uri => uri.Uri)];

    private static string[] HttpMethodsOf(MethodInfo method) =>
        HandlerAttributes.Overridden(method).Select(level => level.GetCustomAttributes<MethodAttribute>(inherit: false).Select(named => named.Method).ToArray())
            .FirstOrDefault(methods => methods.Length > 0)
        ?? Array.FindAll(NamedMethods, name => method.Name == name || method.Name == $"{name}Async");

    private static bool Hides(MethodInfo method, MethodInfo older) =>
        method.Name == older.Name && method.DeclaringType!.IsSubclassOf(older.DeclaringType!)
        && method.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(older.GetParameters().Select(parameter => parameter.ParameterType));
}
