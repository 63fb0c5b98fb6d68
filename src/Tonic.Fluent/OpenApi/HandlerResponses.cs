using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Invocation;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.OpenApi;

/// <summary>The answers that a handler's return type and its <c>Produces</c> declare.</summary>
internal static class HandlerResponses
{
    public static IEnumerable<Response> Of(Route route)
    {
        var returned = ReturnTypes.Awaited(route.Handler.ReturnType);
        var isResult = route.ValueType.IsAssignableTo(typeof(IResult));
        var isValue = !isResult && returned != typeof(void) && (Nullable.GetUnderlyingType(returned) ?? returned) == route.ValueType;

        // The last word on a status counts. The platform's first is that whatever is returned, even a tuple, goes out as JSON with 200.
        var stated = route.Endpoint.Metadata.Select(Read).OfType<Response>()
            .Where(response => !(response is { Status: 200 } && response.Type == returned && returned != typeof(void) && !isValue));
        var all = ResultTypes.In(route.ValueType).Concat(stated).GroupBy(response => response.Status).Select(Last).ToList();
        var isComplete = all.Exists(response => response.Status < 400) || (isResult && route.ValueType.IsSealed && all.Count > 0);
        if (!isComplete)
        {
            all.Add(returned == typeof(void) ? Response.Bare(204) : new(200, isResult ? typeof(object) : route.ValueType, []));
        }

        return all.Select(response => Settle(route, response)).Concat(!isResult && MayBeNull(route.Handler) ? [Response.Bare(404)] : []);
    }

    private static Response? Read(object metadata)
    {
        switch (metadata)
        {
            case IProducesResponseTypeMetadata produces:
                return new(produces.StatusCode, produces.Type ?? typeof(void), [.. produces.ContentTypes], produces.Description);
            case IApiResponseMetadataProvider attribute:
                var mediaTypes = new MediaTypeCollection();
                attribute.SetContentTypes(mediaTypes);
                var status = attribute is IApiDefaultResponseMetadataProvider ? (int?)null : attribute.StatusCode;
                return new(status, attribute.Type ?? typeof(void), [.. mediaTypes], attribute.Description);
            default:
                return null;
        }
    }

    /// <summary>One that names no type, to give a description or media types, adds to what was said before it.</summary>
    private static Response Last(IEnumerable<Response> alike) => alike.Aggregate((before, next) => next.Type != typeof(void) ? next
        : next with { Type = before.Type, MediaTypes = next.MediaTypes is [] ? before.MediaTypes : next.MediaTypes });

    private static Response Settle(Route route, Response response)
    {
        // The platform's typed results say exactly what they send, and their errors are neither negotiated nor problem documents.
        var isExact = route.ValueType.IsAssignableTo(typeof(IEndpointMetadataProvider));
        var isError = response.Status is null or >= 400;

        // These are what the platform writes where nobody has named a media type.
        var namesMedia = response.MediaTypes is not ([] or ["application/json"])
            && !(response is { MediaTypes: ["text/plain"], Status: 200 } && route.ValueType == typeof(string));
        var type = response.Type.IsAssignableTo(typeof(IResult)) ? typeof(object) : response.Type;
        if (namesMedia || (isExact && isError))
        {
            return response with { Type = type == typeof(void) && namesMedia ? typeof(object) : type };
        }

        if (isError && (type == typeof(void) || type.IsAssignableTo(typeof(ProblemDetails))))
        {
            var problem = Response.Bare(500);
            return response with { Type = type == typeof(void) ? problem.Type : type, MediaTypes = problem.MediaTypes };
        }

        return type == typeof(void) || response.Status is 204 or 304 ? response with { Type = typeof(void), MediaTypes = [] }
            : Negotiated(route, response with { Type = type });
    }

    private static Response Negotiated(Route route, Response response) => route.Provides?.Offers switch
    {
        [_] when route.View is not null => response with { Type = typeof(string), MediaTypes = [MediaOffer.Html.Text] },
        { } offers => response with { MediaTypes = Array.ConvertAll(offers, offer => offer.Text) },
        _ when response.Type == typeof(string) => response with { MediaTypes = ["text/plain"] },
        _ => response with { MediaTypes = [ReturnTypes.IsFinishedBody(response.Type) ? "application/octet-stream" : MediaOffer.Json.Text] },
    };

    private static bool MayBeNull(MethodInfo handler)
    {
        var returned = new NullabilityInfoContext().Create(handler.ReturnParameter);
        var isAwaited = ReturnTypes.Awaited(handler.ReturnType) != handler.ReturnType;
        return (isAwaited ? returned.GenericTypeArguments.FirstOrDefault() : returned)?.ReadState == NullabilityState.Nullable;
    }
}
