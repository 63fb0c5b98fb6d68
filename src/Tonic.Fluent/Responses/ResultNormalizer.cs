using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Tonic.Fluent.Responses;

/// <summary>Turns the other ways to pair a value with a status into a <see cref="RestResult"/>, which negotiates it.</summary>
internal static class ResultNormalizer
{
    /// <summary>The platform's results whose values are negotiated, with the properties that give their <c>Location</c>.</summary>
    private static readonly Dictionary<Type, PropertyInfo[]> LocationProperties = new()
    {
        [typeof(Ok<>)] = [],
        [typeof(Created<>)] = [typeof(Created<>).GetProperty("Location")!],
        [typeof(Accepted<>)] = [typeof(Accepted<>).GetProperty("Location")!],
        [typeof(CreatedAtRoute<>)] =
            [typeof(CreatedAtRoute<>).GetProperty("RouteName")!, typeof(CreatedAtRoute<>).GetProperty("RouteValues")!],
        [typeof(AcceptedAtRoute<>)] =
            [typeof(AcceptedAtRoute<>).GetProperty("RouteName")!, typeof(AcceptedAtRoute<>).GetProperty("RouteValues")!],
    };

    private static readonly ConcurrentDictionary<Type, NegotiatedResult?> Inspected = new();

    public static bool IsNegotiated(Type result) =>
        result.IsGenericType && LocationProperties.ContainsKey(result.GetGenericTypeDefinition());

    /// <summary>Anything else comes back as it is.</summary>
    public static object? Normalize(HttpContext http, object? returned) => returned switch
    {
        null or string or RestResult => returned,
        IResult result => NormalizeResult(http, result),
        ITuple tuple when ReturnTypeInspector.ValueOfTuple(returned.GetType()) is { } type =>
            StatusResult.Of((int)tuple[0]!, tuple[1], type),
        _ => returned,
    };

    private static object? NormalizeResult(HttpContext http, IResult result) => result switch
    {
        INestedHttpResult nested => Normalize(http, nested.Result),

        // With no value there is only Location to see to, which the server refuses to send unless it is ASCII.
        Created { Location.Length: > 0 } created => new StatusResult(created.StatusCode, value: null, location: created.Location),
        Accepted { Location.Length: > 0 } accepted => new StatusResult(accepted.StatusCode, value: null, location: accepted.Location),
        IValueHttpResult valued => Inspected.GetOrAdd(result.GetType(), Inspect)?.Convert(http, valued) ?? result,
        _ => result,
    };

    private static NegotiatedResult? Inspect(Type result)
    {
        if (!IsNegotiated(result))
        {
            return null;
        }

        var getters = Array.ConvertAll(LocationProperties[result.GetGenericTypeDefinition()], open =>
            MethodInvoker.Create(((PropertyInfo)result.GetMemberWithSameMetadataDefinitionAs(open)).GetMethod!));
        return new(result.GenericTypeArguments[0], getters);
    }

    /// <param name="valueType">The result's generic argument.</param>
    /// <param name="location">Nothing, the location itself, or the name and the values of a route.</param>
    private sealed class NegotiatedResult(Type valueType, MethodInvoker[] location)
    {
        public StatusResult Convert(HttpContext http, IValueHttpResult result) =>
            new(((IStatusCodeHttpResult)result).StatusCode!.Value, result.Value, valueType, LocationOf(http, result));

        private string? LocationOf(HttpContext http, object result)
        {
            if (location.Length == 0)
            {
                return null;
            }

            var text = (string?)location[0].Invoke(result);
            if (location.Length == 1)
            {
                return string.IsNullOrEmpty(text) ? null : text;
            }

            var values = (RouteValueDictionary?)location[1].Invoke(result);
            return http.RequestServices.GetRequiredService<LinkGenerator>().GetUriByRouteValues(http, routeName: text, values)
                ?? throw new InvalidOperationException($"No route named {text} takes the values given for Location.");
        }
    }
}
