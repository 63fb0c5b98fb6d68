using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authorization;
using Tonic.Fluent.Features.Security;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Explorer;

/// <summary>A route in the words that it was mapped with.</summary>
internal sealed partial record RouteSummary(string Method, string Uri, string? Name, string[] Conditions, string Handler)
{
    public static RouteSummary Of(Route route) => new(
        route.Method,
        route.Written,
        route.Name,
        [.. Choosing(route).Concat(Running(route)).OfType<string>()],
        HandlerOf(route));

    private static IEnumerable<string?> Choosing(Route route) =>
    [
        route.Endpoint.Metadata.GetMetadata<IHostMetadata>() is { } host ? Call("RequireHost", host.Hosts) : null,
        .. route.Conditions.Select(condition => condition is FunctionCondition
            ? $"When(otherwise: {condition.Otherwise})"
            : $"When({condition.GetType().Name})"),
        route.Priority == 0 ? null : string.Create(CultureInfo.InvariantCulture, $"Priority({route.Priority})"),
        route.Accepts is { } accepts ? Call("Accepts", accepts.Select(offer => offer.Text)) : null,
        route.Provides is { } provides ? $"Provides({provides})" : null,
        route.Languages is { } languages ? $"Lang({languages})" : null,
        route.Settings.TakesSuffixes ? "WithExtensions" : null,
        route.Settings.DecodesSlashes ? "DecodeSlashes" : null,
    ];

    private static IEnumerable<string?> Running(Route route) =>
    [
        .. route.Endpoint.Metadata.GetOrderedMetadata<IAuthorizeData>().Where(data => data is not SecureMetadata)
            .Select(data => Call("Authorize", [data.AuthenticationSchemes, data.Policy, data.Roles])),
        .. route.Features.SelectMany(feature => feature.Describe(route).Conditions),
        route.Endpoint.Metadata.GetMetadata<IAllowAnonymous>() is null ? null : "AllowAnonymous",
    ];

    private static string Call(string name, IEnumerable<string?> arguments) =>
        string.Join(", ", arguments.OfType<string>()) is { Length: > 0 } list ? $"{name}({list})" : name;

    private static string HandlerOf(Route route)
    {
        var type = route.Controller ?? route.Handler.DeclaringType;
        while (type is { Name: ['<', ..], DeclaringType: { } outer })
        {
            type = outer;
        }

        var made = CompilerMade().Match(route.Handler.Name).Groups;
        return !made[0].Success ? $"{type?.Name}.{route.Handler.Name}"
            : made["local"].Success ? $"{type?.Name}.{made["local"]}"
            : made["owner"].Value is ['<' or '.', ..] ? $"lambda in {type?.Name}"
            : $"lambda in {type?.Name}.{made["owner"]}";
    }

    /// <summary>The compiler calls a lambda <c>&lt;Owner&gt;b__0</c>, and a local function <c>&lt;Owner&gt;g__Name|0</c>.</summary>
    [GeneratedRegex(@"\A<(?<owner>.*)>(?:b__|g__(?<local>[^|]+))")]
    private static partial Regex CompilerMade();
}
