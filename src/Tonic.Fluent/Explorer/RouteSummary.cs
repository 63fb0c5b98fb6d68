using System.Globalization;
using Microsoft.AspNetCore.Authorization;
using Tonic.Fluent.Features.Security;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Explorer;

/// <summary>A route in the words that it was mapped with.</summary>
internal sealed record RouteSummary(
    string Method, string Uri, string? Name, string[] Conditions, string Handler, ParameterSummary[] Parameters)
{
    public static RouteSummary Of(Route route) => new(
        route.Method,
        route.Written,
        route.Name,
        [.. DescribeSelectionConditions(route), .. DescribeHandlerConditions(route)],
        HandlerNameFormatter.Format(route),
        ParameterSummary.Of(route.Parameters));

    /// <summary>Those that decide whether the route is chosen.</summary>
    private static IEnumerable<string> DescribeSelectionConditions(Route route)
    {
        if (route.Endpoint.Metadata.GetMetadata<IHostMetadata>() is { } host)
        {
            yield return Call("RequireHost", host.Hosts);
        }

        foreach (var condition in route.Conditions)
        {
            yield return condition is DelegateCondition ? $"When(otherwise: {condition.Otherwise})" : $"When({condition.GetType().Name})";
        }

        if (route.Priority != 0)
        {
            yield return string.Create(CultureInfo.InvariantCulture, $"Priority({route.Priority})");
        }

        if (route.Accepts is not null)
        {
            yield return Call("Accepts", route.Accepts.Offers.Select(offer => offer.Text));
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
    private static IEnumerable<string> DescribeHandlerConditions(Route route)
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
}
