using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Tonic.Fluent.Invocation;

namespace Tonic.Fluent.Mapping.Resources;

/// <summary>Lowers a class with <see cref="UriAttribute"/> to the routes that the fluent calls would have made.</summary>
[RequiresUnreferencedCode(HandlerCompiler.TrimWarning)]
[RequiresDynamicCode(HandlerCompiler.TrimWarning)]
internal static class ResourceClassMapper
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    public static void MapAll(RouteDataSource source, ScopeDefinition scope, Assembly assembly, string? inNamespace)
    {
        var prefix = string.IsNullOrEmpty(inNamespace) ? "" : $"{inNamespace}.";
        var types = assembly.GetTypes()
            .Where(type => $"{type.Namespace}.".StartsWith(prefix, StringComparison.Ordinal) && IsResource(type))
            .OrderBy(type => type.FullName, StringComparer.Ordinal).ToList();
        types.ForEach(type => Map(source, scope, type));
        if (types.Count == 0)
        {
            source.Report($"MapResources({assembly.GetName().Name}, \"{inNamespace}\"): "
                + "no class there has [Uri]. Check the assembly and the namespace.");
        }
    }

    public static void Map(RouteDataSource source, ScopeDefinition scope, Type type)
    {
        var controller = new ControllerDescriptor(type);
        var handlers = HandlersOf(controller);
        foreach (var fault in MistakesIn(type, handlers))
        {
            source.Report($"MapResource<{type.Name}>(): {fault}");
        }

        foreach (var method in handlers)
        {
            var uris = UrisOf(type, method);
            if (uris.Length == 0)
            {
                continue;
            }

            foreach (var httpMethod in HttpMethodsOf(method))
            {
                var route = source.AddRoute(scope, httpMethod, uris[0]);
                Array.ForEach(uris[1..], route.AddUri);
                route.AddHandler(() => controller.HandlerFor(method));
            }
        }
    }

    private static bool IsResource(Type type)
    {
        // A static class is taken, so that it is told that it cannot be built and is not passed over in silence.
        var isConcreteOrStatic = !type.IsAbstract || type.IsSealed;
        if (!type.IsClass || type.ContainsGenericParameters || !isConcreteOrStatic)
        {
            return false;
        }

        return HasUri(type) || Array.Exists(type.GetMethods(Any | BindingFlags.DeclaredOnly), HasUri);
    }

    /// <summary>In the order written, with those at the class's own URIs first, since links and ties go to the first.</summary>
    private static MethodInfo[] HandlersOf(ControllerDescriptor controller)
    {
        var visible = controller.PublicMethods.ToArray();
        return
        [
            .. from method in visible
               where HttpMethodsOf(method).Length > 0 && !Array.Exists(visible, other => Hides(other, method))
               let isInherited = method.DeclaringType != controller.Type
               // A URI is not inherited, so such a method belongs to the base class alone.
               where !(isInherited && HasUri(method))
               orderby HasUri(method), isInherited, PositionOf(method)
               select method,
        ];
    }

    /// <summary>A native app has no metadata tokens, but lists a class's methods as they were written.</summary>
    private static int PositionOf(MethodInfo method) => method.HasMetadataToken() ? method.MetadataToken : 0;

    private static IEnumerable<string> MistakesIn(Type type, MethodInfo[] handlers)
    {
        if (handlers.Length == 0)
        {
            yield return "it has no handler. Name a public method Get, Post, Put, Patch or Delete, or give it [Method].";
        }

        foreach (var method in handlers.Where(method => UrisOf(type, method).Length == 0))
        {
            yield return $"{method.Name} has no URI. Put [Uri] on the class or the method; it is not inherited.";
        }

        foreach (var method in type.GetMethods(Any).Where(method => !method.IsPublic))
        {
            if (HasUri(method) || method.IsDefined(typeof(MethodAttribute)))
            {
                yield return $"{method.Name} has [{(HasUri(method) ? "Uri" : "Method")}] but cannot be reached. Make it public.";
            }
        }

        foreach (var method in type.GetMethods().Where(method => HasUri(method) && HttpMethodsOf(method).Length == 0))
        {
            yield return $"{method.Name} has [Uri] but no HTTP method. Give it one, such as [Method(\"GET\")].";
        }
    }

    private static bool HasUri(MemberInfo member) => member.IsDefined(typeof(UriAttribute), inherit: false);

    private static string[] UrisOf(Type type, MethodInfo method) =>
        [.. (HasUri(method) ? method : (MemberInfo)type).GetCustomAttributes<UriAttribute>(inherit: false).Select(uri => uri.Uri)];

    /// <summary>Those that its nearest <c>[Method]</c> attributes name, else the one that it is named for.</summary>
    private static string[] HttpMethodsOf(MethodInfo method)
    {
        foreach (var level in OverriddenMethodFinder.Chain(method))
        {
            string[] named = [.. level.GetCustomAttributes<MethodAttribute>(inherit: false).Select(attribute => attribute.Method)];
            if (named.Length > 0)
            {
                return named;
            }
        }

        return HandlerNamingConvention.HttpMethodInResource(method) is { } httpMethod ? [httpMethod] : [];
    }

    private static bool Hides(MethodInfo method, MethodInfo older) =>
        method.DeclaringType!.IsSubclassOf(older.DeclaringType!) && OverriddenMethodFinder.HaveSameSignature(method, older);
}
