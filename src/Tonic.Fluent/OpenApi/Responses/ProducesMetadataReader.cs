using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Formatters;
using Tonic.Fluent.CompilerServices;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.OpenApi;

/// <summary>The responses in an endpoint's metadata: those of <c>Produces</c>, of its attributes and of the typed results.</summary>
internal static class ProducesMetadataReader
{
    /// <summary>In the order in which they were stated.</summary>
    public static List<PossibleResponse> ReadAll(Route route)
    {
        // The platform's typed results say exactly what they send, and their errors are neither negotiated nor problem documents.
        var errorsAreSentAsIs = route.ValueType.IsAssignableTo(typeof(IEndpointMetadataProvider));
        var stated = route.Endpoint.Metadata.Select(Read).OfType<PossibleResponse>().ToList();

        // Remove only the first: a second was added by the app.
        var guess = stated.FindIndex(response => IsWrongGuess(route, response));
        if (guess >= 0)
        {
            stated.RemoveAt(guess);
        }

        return stated.ConvertAll(response => response with { IsSentAsIs = errorsAreSentAsIs && response.IsError });
    }

    private static PossibleResponse? Read(object metadata) => metadata switch
    {
        IProducesResponseTypeMetadata produces => new(produces.StatusCode, produces.Type ?? typeof(void))
        {
            MediaTypes = [.. produces.ContentTypes],
            Description = produces.Description,
        },
        IApiResponseMetadataProvider attribute => ReadAttribute(attribute),
        _ => null,
    };

    private static PossibleResponse ReadAttribute(IApiResponseMetadataProvider attribute)
    {
        var mediaTypes = new MediaTypeCollection();
        attribute.SetContentTypes(mediaTypes);
        int? status = attribute is IApiDefaultResponseMetadataProvider ? null : attribute.StatusCode;
        return new(status, attribute.Type ?? typeof(void)) { MediaTypes = [.. mediaTypes], Description = attribute.Description };
    }

    /// <summary>As under minimal APIs, the metadata starts out saying that whatever is returned goes out as JSON with 200.</summary>
    private static bool IsWrongGuess(Route route, PossibleResponse response)
    {
        var returned = ReturnTypeInspector.Awaited(route.Handler.ReturnType);
        if (response.Status != StatusCodes.Status200OK || response.Type != returned || returned == typeof(void))
        {
            return false;
        }

        var isInTuple = route.ValueType != (Nullable.GetUnderlyingType(returned) ?? returned);
        var sourceSaysMore = returned == typeof(object) && route.Endpoint.Metadata.GetMetadata<HandlerOutcomes>() is not null;
        return isInTuple || returned.IsAssignableTo(typeof(IResult)) || sourceSaysMore;
    }
}
