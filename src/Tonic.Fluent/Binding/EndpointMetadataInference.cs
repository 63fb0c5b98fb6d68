using System.Reflection;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Binding.Content;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Binding;

/// <summary>
/// Gives an endpoint the metadata that minimal APIs infer from a signature, which middleware and OpenAPI generators read.
/// </summary>
internal static class EndpointMetadataInference
{
    private static readonly string[] Json = ["application/json"];
    private static readonly string[] PlainText = ["text/plain"];
    private static readonly string[] Multipart = [FormContentReader.Multipart];
    private static readonly string[] AnyForm = [FormContentReader.Multipart, FormContentReader.UrlEncoded];

    public static void Add(EndpointBuilder endpoint, MethodInfo handler, HandlerParameter[] parameters)
    {
        var firstAdded = endpoint.Metadata.Count;
        var flat = HandlerParameter.Flatten(parameters).ToList();
        var returned = ReturnTypeInspector.Awaited(handler.ReturnType);

        flat.ForEach(parameter => AddParameter(endpoint.Metadata, parameter));
        AddForm(endpoint.Metadata, flat.FindAll(parameter => parameter.IsFromForm));
        AddReturnValue(endpoint.Metadata, returned);

        // What the types say about themselves comes last, and so has the last word.
        foreach (var parameter in parameters.Concat(parameters.SelectMany(owner => owner.Members)))
        {
            AddFromParameterType(endpoint, handler, parameter);
        }

        AddFromType(endpoint, handler, returned);
        MarkCookieRedirectsAsInferred(endpoint.Metadata, firstAdded);
    }

    private static void AddParameter(IList<object> metadata, HandlerParameter parameter)
    {
        if (parameter.Source == ParameterSource.JsonBody)
        {
            metadata.Add(new AcceptsMetadata(Json, parameter.Type, parameter.IsOptional));
            metadata.Add(InferredNoCookieRedirectMetadata.Instance);
        }

        metadata.Add(new ParameterMetadata(parameter));
    }

    private static void AddForm(IList<object> metadata, List<HandlerParameter> fields)
    {
        if (fields.Count == 0)
        {
            return;
        }

        var hasFile = fields.Exists(field => field.Source == ParameterSource.FormFile || field.Type == typeof(IFormFileCollection));
        metadata.Add(new AcceptsMetadata(hasFile ? Multipart : AnyForm, fields[0].Type));
        metadata.Add(new RequireAntiforgeryTokenAttribute());
    }

    private static void AddReturnValue(IList<object> metadata, Type returned)
    {
        if (returned == typeof(string))
        {
            metadata.Add(new ProducesResponseTypeMetadata(StatusCodes.Status200OK, returned, PlainText));
        }
        else if (returned != typeof(void) && !returned.IsAssignableTo(typeof(IResult)))
        {
            metadata.Add(new ProducesResponseTypeMetadata(StatusCodes.Status200OK, returned, Json));
            metadata.Add(InferredNoCookieRedirectMetadata.Instance);
        }
    }

    private static void AddFromParameterType(EndpointBuilder endpoint, MethodInfo handler, HandlerParameter parameter)
    {
        if (parameter.Source == ParameterSource.FormattedBody)
        {
            BodyBinderAttribute.On(parameter.Type)!.Describe(parameter, endpoint);
            return;
        }

        if (parameter.Type.IsAssignableTo(typeof(IEndpointParameterMetadataProvider)))
        {
            MetadataProviderInvoker.ParameterMetadataOf(parameter.Type)(parameter.Info, endpoint);
        }

        AddFromType(endpoint, handler, parameter.Type);
    }

    private static void AddFromType(EndpointBuilder endpoint, MethodInfo handler, Type type)
    {
        if (type.IsAssignableTo(typeof(IEndpointMetadataProvider)))
        {
            MetadataProviderInvoker.EndpointMetadataOf(type)(handler, endpoint);
        }
    }

    /// <summary>The platform's result types make the same guess as this class does.</summary>
    private static void MarkCookieRedirectsAsInferred(IList<object> metadata, int firstAdded)
    {
        for (var i = firstAdded; i < metadata.Count; i++)
        {
            if (metadata[i] is IDisableCookieRedirectMetadata)
            {
                metadata[i] = InferredNoCookieRedirectMetadata.Instance;
            }
        }
    }

    private sealed class ParameterMetadata(HandlerParameter parameter) : IParameterBindingMetadata
    {
        public string Name => parameter.Info.Name!;

        public bool HasTryParse =>
            parameter.Source is ParameterSource.Path or ParameterSource.Query or ParameterSource.Header or ParameterSource.FormField;

        public bool HasBindAsync =>
            parameter.Source is ParameterSource.BindAsync or ParameterSource.FormattedBody || parameter.Type == typeof(RestContext);

        public ParameterInfo ParameterInfo => parameter.Info;

        public bool IsOptional => parameter.IsOptional;
    }
}
