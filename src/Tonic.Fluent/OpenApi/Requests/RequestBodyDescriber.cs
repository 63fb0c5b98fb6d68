using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes the content that an operation takes: a value if any of its routes takes one, and else a form's fields.</summary>
internal static class RequestBodyDescriber
{
    public static void Add(ApiDescription description, Route[] routes, SchemaTypeSelector schemas)
    {
        var bodies = Array.ConvertAll(routes, route => RouteRequestBody.Of(route, schemas));
        string[] mediaTypes = [.. bodies.SelectMany(body => body.MediaTypes).Distinct()];
        foreach (var mediaType in mediaTypes)
        {
            description.SupportedRequestFormats.Add(new() { MediaType = mediaType });
        }

        var fields = RequestParameterFinder.FindInAll(routes).Where(input => input.IsInForm).ToList();
        var takesValue = bodies.Any(body => body.Type is not null) || (fields.Count == 0 && mediaTypes.Length > 0);
        foreach (var input in takesValue ? [ValueOf(bodies, mediaTypes, schemas)] : fields)
        {
            description.ParameterDescriptions.Add(input.Describe());
        }
    }

    private static RequestParameter ValueOf(RouteRequestBody[] bodies, string[] mediaTypes, SchemaTypeSelector schemas)
    {
        var type = TypeOf(Array.FindAll(bodies, body => body.Type is not null), mediaTypes, schemas);
        var info = bodies.FirstOrDefault(body => body.Type == type)?.Info;
        return new(BindingSource.Body, info?.Name ?? "body", type, bodies.All(body => body.IsRequired), info);
    }

    private static Type TypeOf(RouteRequestBody[] typed, string[] mediaTypes, SchemaTypeSelector schemas)
    {
        // Unlike a string that is returned, one that is bound from JSON is a JSON string.
        if (typed.DistinctBy(body => body.Type).Count() == 1)
        {
            return typed[0].Type!;
        }

        var contents = typed.Select(body =>
            new BodyDescription(body.Type!, body.MediaTypes, ReturnTypeInspector.IsFinishedBody(body.Type!)));
        return schemas.OneFor(contents, mediaTypes) ?? typeof(Stream);
    }
}
