using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Tonic.Fluent.Binding;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes the content that an operation takes.</summary>
internal static class RequestBodies
{
    public static void Add(ApiDescription description, RouteForm[] forms, Schemas schemas)
    {
        var bodies = Array.ConvertAll(forms, form => (Parameter: BodyOf(form), MediaTypes: MediaTypesOf(form)));
        string[] mediaTypes = [.. bodies.SelectMany(body => body.MediaTypes).Distinct()];
        var typed = bodies.Where(body => body.Parameter is not null).ToArray();
        var parameters = Parameters.Merge(forms, FormFieldsOf).ToList();
        if (typed.Length > 0 || (parameters.Count == 0 && mediaTypes.Length > 0))
        {
            // Unlike a string that is returned, one that is bound from JSON is a JSON string.
            var type = typed.Select(body => body.Parameter!.Type).Distinct().ToArray() is [var only]
                ? only
                : schemas.OneFor(typed.Select(body => (body.Parameter!.Type, body.MediaTypes)), mediaTypes) ?? typeof(Stream);
            var isRequired = forms.All(form => form.Inferred.ParameterDescriptions.Any(each => IsContent(each) && each.IsRequired));
            var body = typed.Select(body => body.Parameter).FirstOrDefault(parameter => parameter!.Type == type)
                ?? new() { Name = "body", Source = BindingSource.Body, Type = type, ModelMetadata = new TypeMetadata(type) };
            parameters = [Parameters.Copy(body, isRequired)];
        }

        parameters.ForEach(description.ParameterDescriptions.Add);
        Array.ForEach(mediaTypes, mediaType => description.SupportedRequestFormats.Add(new() { MediaType = mediaType }));
    }

    private static IEnumerable<ApiParameterDescription> FormFieldsOf(RouteForm form) =>
        form.Inferred.ParameterDescriptions.Where(parameter => parameter.Source == BindingSource.FormFile);

    private static bool IsContent(ApiParameterDescription parameter) =>
        parameter.Source == BindingSource.Body || parameter.Source == BindingSource.FormFile;

    private static ApiParameterDescription? BodyOf(RouteForm form) =>
        form.Inferred.ParameterDescriptions.FirstOrDefault(each => each.Source == BindingSource.Body && each.Type != typeof(void));

    /// <summary>A scope's <c>Accepts</c> reaches reads and deletes too, which have no content unless their handler binds some.</summary>
    private static string[] MediaTypesOf(RouteForm form) =>
        form.Route.Method is not ("POST" or "PUT" or "PATCH") && !form.Inferred.ParameterDescriptions.Any(IsContent) ? []
        : [.. form.Route.Accepts?.Select(offer => offer.Text) ?? Implied(form)];

    /// <summary>A <c>Body&lt;T&gt;</c> with no list could be read from SVG or RSS, since those are XML, but nobody means that.</summary>
    private static IEnumerable<string> Implied(RouteForm form)
    {
        var isOpen = form.Route.Endpoint.Metadata.GetMetadata<IAcceptsMetadata>() is FormattedBodyMetadata;
        return form.Inferred.SupportedRequestFormats.Select(format => format.MediaType)
            .Where(mediaType => !isOpen || mediaType.Split('+') is not [_, "xml" or "json"]);
    }
}
