using System.Text.RegularExpressions;

namespace Tonic.Fluent.Explorer;

/// <summary>Names a route's handler as its source does, and not as the compiler does.</summary>
internal static partial class HandlerNameFormatter
{
    public static string Format(Route route)
    {
        var className = WrittenClassOf(route)?.Name;
        var generated = CompilerMade().Match(route.Handler.Name);
        if (!generated.Success)
        {
            return $"{className}.{route.Handler.Name}";
        }

        if (generated.Groups["local"].Success)
        {
            return $"{className}.{generated.Groups["local"]}";
        }

        // Top-level statements are in <Main>$, and constructors are .ctor: neither name is in the user's source.
        var owner = generated.Groups["owner"].Value;
        return owner is ['<' or '.', ..] ? $"lambda in {className}" : $"lambda in {className}.{owner}";
    }

    /// <summary>The compiler puts a lambda in a class of its own, inside the one that it was written in.</summary>
    private static Type? WrittenClassOf(Route route)
    {
        var type = route.Controller ?? route.Handler.DeclaringType;
        while (type?.DeclaringType is not null && type.Name.StartsWith('<'))
        {
            type = type.DeclaringType;
        }

        return type;
    }

    /// <summary>The compiler calls a lambda <c>&lt;Owner&gt;b__0</c>, and a local function <c>&lt;Owner&gt;g__Name|0</c>.</summary>
    [GeneratedRegex(@"\A<(?<owner>.*)>(?:b__|g__(?<local>[^|]+))")]
    private static partial Regex CompilerMade();
}
