using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Http;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.OpenApi;

/// <summary>Gives a response the media types that its route will send it in.</summary>
internal static class ResponseContentResolver
{
    private const string PlainText = "text/plain";

    public static PossibleResponse Resolve(Route route, PossibleResponse declared)
    {
        var response = declared with { Type = ValueTypeOf(declared.Type) };
        var hasValue = response.Type != typeof(void);
        if (NamesMediaTypes(route, response))
        {
            return hasValue ? response : response with { Type = typeof(object) };
        }

        if (response.IsSentAsIs)
        {
            return response;
        }

        var isSentAsProblem = response.IsProblem || (response.IsError && !hasValue);
        if (isSentAsProblem)
        {
            var problem = PossibleResponse.Problem(response.Status, hasValue ? response.Type : typeof(ProblemDetails));
            return problem with { Description = response.Description };
        }

        var statusForbidsBody = response.Status is { } status && !StatusCodeRules.CanHaveBody(status);
        if (!hasValue || statusForbidsBody)
        {
            return response with { Type = typeof(void), MediaTypes = [] };
        }

        var isOnlyPage = route.View is not null && route.Provides?.Offers.Length == 1;
        return isOnlyPage
            ? response with { Type = typeof(string), MediaTypes = [MediaTypeOffer.Html.Text] }
            : response with { MediaTypes = Negotiated(route, response.Type) };
    }

    /// <summary>A result's type does not tell that of the value which it sends.</summary>
    private static Type ValueTypeOf(Type declared) =>
        declared.IsAssignableTo(typeof(IResult)) ? typeof(object) : Nullable.GetUnderlyingType(declared) ?? declared;

    /// <summary>JSON, and plain text for a string, are what the platform writes where nobody has named a media type.</summary>
    private static bool NamesMediaTypes(Route route, PossibleResponse response) => response.MediaTypes switch
    {
        [] or ["application/json"] => false,
        [PlainText] => response.Status != StatusCodes.Status200OK || route.ValueType != typeof(string),
        _ => true,
    };

    private static string[] Negotiated(Route route, Type value)
    {
        if (route.Provides is { } provides)
        {
            return [.. provides.Offers.Select(offer => offer.Text)];
        }

        if (value == typeof(string))
        {
            return [PlainText];
        }

        return [ReturnTypeInspector.IsFinishedBody(value) ? "application/octet-stream" : MediaTypeOffer.Json.Text];
    }
}
