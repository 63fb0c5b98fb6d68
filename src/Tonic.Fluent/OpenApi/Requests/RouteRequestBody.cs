using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Binding.Sources;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.OpenApi;

/// <summary>The content that one route takes.</summary>
/// <param name="Type">Of its value. Null for a form's fields, and for content that the handler reads itself and has not named.</param>
/// <param name="MediaTypes">Empty if it takes none.</param>
/// <param name="IsRequired">Whether a request without content is refused.</param>
/// <param name="Info">The parameter, if it is of this very type.</param>
internal sealed record RouteRequestBody(Type? Type, string[] MediaTypes, bool IsRequired, ParameterInfo? Info = null)
{
    public static RouteRequestBody Of(Route route, SchemaTypeSelector schemas)
    {
        var parameters = HandlerParameter.Flatten(route.Parameters).ToList();
        var stated = route.Endpoint.Metadata.GetMetadata<IAcceptsMetadata>();
        var mediaTypes = MediaTypesOf(route, stated);
        if (parameters.Find(parameter => parameter.Source == ParameterSource.JsonBody) is { } json)
        {
            return new(json.Type, mediaTypes, !json.IsOptional, json.Info);
        }

        if (parameters.Find(IsMergePatch) is { } patch)
        {
            return new(schemas.ForPatchOf(patch.Type.GenericTypeArguments[0]), mediaTypes, !patch.IsOptional);
        }

        if (parameters.Exists(parameter => parameter.IsFromForm))
        {
            return new(Type: null, mediaTypes, RequestParameterFinder.Find(route).Any(input => input.IsInForm && input.IsRequired));
        }

        // A Body<T> states its T in the metadata, as Accepts<T> does.
        if (stated is not null)
        {
            return new(stated.RequestType, mediaTypes, !stated.IsOptional);
        }

        // A scope's Accepts reaches reads and deletes too, which have no content unless their handler binds some.
        var isWriteWithContent = HttpMethodRules.IsWriteWithContent(route.Method);
        var raw = parameters.Find(parameter => HttpContextBinder.IsRawBody(parameter.Type));
        if (raw is not null && (isWriteWithContent || raw.HasSourceAttribute))
        {
            return new(typeof(Stream), mediaTypes.Length > 0 ? mediaTypes : ["application/octet-stream"], IsRequired: true);
        }

        return new(Type: null, isWriteWithContent ? mediaTypes : [], IsRequired: false);
    }

    public static bool IsMergePatch(HandlerParameter parameter) =>
        ReturnTypeInspector.IsConstructedFrom(parameter.Type, typeof(MergePatch<>));

    private static string[] MediaTypesOf(Route route, IAcceptsMetadata? stated)
    {
        if (route.Accepts?.Offers is { } offers)
        {
            return [.. offers.Select(offer => offer.Text)];
        }

        // A Body<T> with no list could be read from SVG or RSS, since those are XML, but nobody means that.
        return stated is null ? [] : [.. stated.ContentTypes.Where(mediaType => mediaType.Split('+') is not [_, "xml" or "json"])];
    }
}
