using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authorization;
using Tonic.Fluent.Features.Security;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Explorer;

/// <summary>A route in the words that it was mapped with.</summary>
internal sealed partial record RouteSummary(
    string Method, string Uri, string? Name, string[] Conditions, string Handler, ParameterSummary[] Parameters)
{
    public static RouteSummary Of(Route route) => new(
        route.Method,
        route.Written,
        route.Name,
        [.. SelectionConditions(route), .. HandlerConditions(route)],
        HandlerOf(route),
        ParameterSummary.Of(route.Parameters));

    /// <summary>Those that decide whether the route is chosen.</summary>
    private static IEnumerable<string> SelectionConditions(Route route)
    {
        if (route.Endpoint.Metadata.GetMetadata<IHostMetadata>() is { } host)
        {
            yield return Call("RequireHost", host.Hosts);
        }

        foreach (var condition in route.Conditions)
        {
            yield return condition is FunctionCondition ? $"When(otherwise: {condition.Otherwise})" : $"When({condition.GetType().Name})";
        }

        if (route.Priority != 0)
        {
            yield return string.Create(CultureInfo.InvariantCulture, $"Priority({route.Priority})");
        }

        if (route.Accepts is not null)
        {
            yield return Call("Accepts", route.Accepts.Select(offer => offer.Text));
        }

        if (route.Provides is not null)
        {
            yield return $"Provides({route.Provides})";
        }

        if (route.Languages is not null)
        {
            yield return $"Lang({route.Languages})";
        }

        if (route.TakesSuffixes)
        {
            yield return "WithExtensions";
        }

        if (route.DecodesSlashes)
        {
            yield return "DecodeSlashes";
        }
    }

    /// <summary>Those that apply once it is chosen.</summary>
    private static IEnumerable<string> HandlerConditions(Route route)
    {
        var metadata = route.Endpoint.Metadata;
        foreach (var data in metadata.GetOrderedMetadata<IAuthorizeData>().Where(data => data is not SecureMetadata))
        {
            yield return Call("Authorize", [data.AuthenticationSchemes, data.Policy, data.Roles]);
        }

        foreach (var condition in route.Features.SelectMany(feature => feature.Describe(route).Conditions))
        {
            yield return condition;
        }

        if (metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            yield return "AllowAnonymous";
        }
    }

    private static string Call(string name, IEnumerable<string?> arguments)
    {
        var list = string.Join(", ", arguments.OfType<string>());
        return list.Length == 0 ? name : $"{name}({list})";
    }

    private static string HandlerOf(Route route)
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
