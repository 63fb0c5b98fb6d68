using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Tonic.Fluent.Responses;

/// <summary>Turns the other ways to pair a value with a status into a <see cref="RestResult"/>, which negotiates it.</summary>
internal static class Lifting
{
    /// <summary>The platform's results whose values are negotiated, with the properties that give their <c>Location</c>.</summary>
    private static readonly Dictionary<Type, PropertyInfo[]> Results = new()
    {
        [typeof(Ok<>)] = [],
        [typeof(Created<>)] = [typeof(Created<>).GetProperty("Location")!],
        [typeof(Accepted<>)] = [typeof(Accepted<>).GetProperty("Location")!],
        [typeof(CreatedAtRoute<>)] =
            [typeof(CreatedAtRoute<>).GetProperty("RouteName")!, typeof(CreatedAtRoute<>).GetProperty("RouteValues")!],
        [typeof(AcceptedAtRoute<>)] =
            [typeof(AcceptedAtRoute<>).GetProperty("RouteName")!, typeof(AcceptedAtRoute<>).GetProperty("RouteValues")!],
    };

    /// <summary>The <c>T</c> of <c>(int, T)</c>, or null for any other type.</summary>
    public static Type? ValueOfTuple(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueTuple<,>) && type.GenericTypeArguments[0] == typeof(int)
            ? type.GenericTypeArguments[1]
            : null;

    /// <summary>The types of the values that a declared result, such as <c>Results&lt;Ok&lt;T&gt;, NotFound&gt;</c>, can hold.</summary>
    public static IEnumerable<Type> ValuesOf(Type type) =>
        type.IsAssignableTo(typeof(INestedHttpResult)) ? type.GenericTypeArguments.SelectMany(ValuesOf)
        : type.IsGenericType && Results.ContainsKey(type.GetGenericTypeDefinition()) ? type.GenericTypeArguments
        : type.IsAssignableTo(typeof(IResult)) || type == typeof(void) ? []
        : [type];

    /// <summary>Anything else comes back as it is.</summary>
    public static object? Lift(HttpContext http, object? returned) => returned switch
    {
        null or string or RestResult => returned,
        INestedHttpResult nested => Lift(http, nested.Result),

        // With no value there is only Location to see to, which the server refuses to send unless it is ASCII.
        Created { Location.Length: > 0 } created => new StatusResult(created.StatusCode, value: null, location: created.Location),
        Accepted { Location.Length: > 0 } accepted => new StatusResult(accepted.StatusCode, value: null, location: accepted.Location),
        IValueHttpResult { Value: var value } and IStatusCodeHttpResult { StatusCode: { } status }
            when returned.GetType() is { IsGenericType: true } type
            && Results.TryGetValue(type.GetGenericTypeDefinition(), out var properties) =>
            new StatusResult(status, value, type.GenericTypeArguments[0], LocationOf(http, returned, properties)),
        ITuple tuple when ValueOfTuple(returned.GetType()) is { } type => StatusResult.Of((int)tuple[0]!, tuple[1], type),
        _ => returned,
    };

    private static string? LocationOf(HttpContext http, object result, PropertyInfo[] properties) =>
        Array.ConvertAll(properties, property => ValueOf(property, result)) switch
        {
            [string { Length: > 0 } location] => location,
            [var name, RouteValueDictionary values] =>
                http.RequestServices.GetRequiredService<LinkGenerator>().GetUriByRouteValues(http, (string?)name, values)
                ?? throw new InvalidOperationException($"No route named {name} takes the values given for Location."),
            _ => null,
        };

    private static object? ValueOf(PropertyInfo open, object result) =>
        ((PropertyInfo)result.GetType().GetMemberWithSameMetadataDefinitionAs(open)).GetValue(result);
}
