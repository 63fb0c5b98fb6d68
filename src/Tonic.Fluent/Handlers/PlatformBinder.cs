using System.Diagnostics.CodeAnalysis;
using System.IO.Pipelines;
using System.Reflection;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing.Patterns;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Handlers;

/// <summary>Has minimal APIs bind a handler's arguments, and takes them over from a filter before the handler would be called.</summary>
[RequiresUnreferencedCode(ReflectedHandler.Needs)]
[RequiresDynamicCode(ReflectedHandler.Needs)]
internal sealed class PlatformBinder
{
    private static readonly RoutePattern NoPattern = RoutePatternFactory.Parse("/");

    private readonly RequestDelegate _bind;
    private readonly IList<object> _metadata;
    private readonly bool _readsJson;
    private readonly bool _readsForm;
    private readonly JsonTypeInfo? _withNodes;
    private readonly ParameterInfo[] _requiredForms;

    public PlatformBinder(MethodInfo method, BindingSite site)
    {
        var endpoint = NewEndpoint(site);
        foreach (var options in site.Metadata.OfType<FormMappingOptionsMetadata>())
        {
            endpoint.Metadata.Add(options);
        }

        endpoint.FilterFactories.Add((_, _) => static invocation =>
        {
            RestContext.Of(invocation.HttpContext).Invocation = invocation;
            return new(Results.Empty);
        });
        _bind = RequestDelegateFactory.Create(method, method.IsStatic ? null : _ => null!, OptionsFor(site, endpoint)).RequestDelegate;
        _metadata = endpoint.Metadata;
        var content = _metadata.OfType<AcceptsMetadata>().FirstOrDefault();
        _readsJson = content?.ContentTypes.Contains(MediaOffer.Json.Essence) == true;
        _readsForm = content is not null && !_readsJson;
        _withNodes = BodyWithNodes(_metadata, site.Services);
        _requiredForms =
        [
            .. _metadata.OfType<IParameterBindingMetadata>().Where(known => !known.IsOptional).Select(known => known.ParameterInfo)
                .Intersect(method.GetParameters()).Where(parameter => parameter.GetCustomAttributes().OfType<IFromFormMetadata>().Any()),
        ];
    }

    public static IList<object> Infer(MethodInfo method, BindingSite site, EndpointBuilder? endpoint = null)
    {
        endpoint ??= NewEndpoint(site);
        RequestDelegateFactory.InferMetadata(method, OptionsFor(site, endpoint));
        return endpoint.Metadata;
    }

    /// <summary>The contract of the JSON body, if there is one and it needs <see cref="RepeatedMembers"/>.</summary>
    public static JsonTypeInfo? BodyWithNodes(IEnumerable<object> metadata, IServiceProvider services) =>
        Handler.JsonBodyIn(metadata) is { } type
        && JsonFormatter.OptionsOf(services).TryGetTypeInfo(type, out var contract) && RepeatedMembers.CanHideIn(contract)
            ? contract
            : null;

    public async ValueTask<EndpointFilterInvocationContext> BindAsync(RestContext rest)
    {
        var (http, request, status) = (rest.Http, rest.Http.Request, rest.Http.Response.StatusCode);
        var form = _readsForm && RequestContent.Exists(request) ? MediaOffer.EssenceOf(request.ContentType) : null;
        rest.Invocation = null;
        try
        {
            using var text = form == "application/x-www-form-urlencoded" ? Utf8Body.Install(request, await FormEscapes.ReadAsync(request))
                : _readsJson && RequestContent.Exists(request) ? Utf8Body.Install(request)
                : null;
            await _bind(http);
        }
        catch (Exception error) when (BindingErrors.Explain(http, error, _metadata) is { } explained)
        {
            throw explained;
        }

        // Minimal APIs catch a failure to read the body, set a status and return.
        if (rest.Invocation is null)
        {
            (status, http.Response.StatusCode) = (http.Response.StatusCode, status);
            throw status == StatusCodes.Status400BadRequest && WasReset(request.BodyReader)
                ? new ConnectionResetException("The client has gone.")
                : BindingErrors.Unread(http, status);
        }

        if (form == "multipart/form-data")
        {
            BoundValues.CheckMultipart(request.Form);
        }

        return Checked(rest.Invocation);
    }

    private static RouteEndpointBuilder NewEndpoint(BindingSite site) =>
        new(requestDelegate: null, NoPattern, order: 0) { ApplicationServices = site.Services };

    private static RequestDelegateFactoryOptions OptionsFor(BindingSite site, EndpointBuilder endpoint) => new()
    {
        ServiceProvider = site.Services,
        RouteParameterNames = site.RouteNames,
        ThrowOnBadRequest = true,
        DisableInferBodyFromParameters = site.HttpMethod is "GET" or "HEAD" or "DELETE" or "OPTIONS" or "TRACE" or "CONNECT",
        EndpointBuilder = endpoint,
    };

    /// <summary>A reset leaves Kestrel in the middle of a read, which it logs as an error unless the request is aborted.</summary>
    private static bool WasReset(PipeReader body)
    {
        try
        {
            if (body.TryRead(out var read))
            {
                body.AdvanceTo(read.Buffer.Start);
            }

            return false;
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            return error is InvalidOperationException or ConnectionResetException;
        }
    }

    private EndpointFilterInvocationContext Checked(EndpointFilterInvocationContext invocation)
    {
        foreach (var body in _withNodes is null ? [] : invocation.Arguments.Where(_withNodes.Type.IsInstanceOfType))
        {
            RepeatedMembers.Refuse(body, _withNodes!);
        }

        // Minimal APIs pass null for an object that no field of the form belongs to, even where null is not allowed.
        foreach (var parameter in _requiredForms)
        {
            _ = invocation.Arguments[parameter.Position] ?? throw new RestException(
                StatusCodes.Status400BadRequest, $"{parameter.Name} is required, but the form has none of its fields.");
        }

        return invocation;
    }
}
