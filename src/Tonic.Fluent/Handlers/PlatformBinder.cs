using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing.Patterns;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Negotiation;

namespace Tonic.Fluent.Handlers;

/// <summary>Has minimal APIs bind a handler's arguments, and takes them over from a filter before the handler would be called.</summary>
[RequiresUnreferencedCode(ReflectedHandler.Needs)]
[RequiresDynamicCode(ReflectedHandler.Needs)]
internal sealed class PlatformBinder
{
    private static readonly RoutePattern NoPattern = RoutePatternFactory.Parse("/");

    private readonly RequestDelegate _bind;
    private readonly AcceptsMetadata? _content;
    private readonly bool _readsJson;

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
        _bind = RequestDelegateFactory.Create(method, targetFactory: method.IsStatic ? null : _ => null!, OptionsFor(site, endpoint)).RequestDelegate;
        _content = endpoint.Metadata.OfType<AcceptsMetadata>().FirstOrDefault();
        _readsJson = _content?.ContentTypes.Contains(MediaOffer.Json.Essence) == true;
    }

    public static IList<object> Infer(MethodInfo method, BindingSite site, EndpointBuilder? endpoint = null)
    {
        endpoint ??= NewEndpoint(site);
        RequestDelegateFactory.InferMetadata(method, OptionsFor(site, endpoint));
        return endpoint.Metadata;
    }

    public async ValueTask<EndpointFilterInvocationContext> BindAsync(RestContext rest)
    {
        var (http, status) = (rest.Http, rest.Http.Response.StatusCode);
        rest.Invocation = null;
        try
        {
            using var text = ReadsText(http.Request) ? Utf8Body.Install(http.Request) : null;
            await _bind(http);
        }
        catch (Exception error) when (BindingErrors.Explain(http, error, _content) is { } explained)
        {
            throw explained;
        }

        // Minimal APIs catch a failure to read the body, set a status and return.
        if (rest.Invocation is null)
        {
            (status, http.Response.StatusCode) = (http.Response.StatusCode, status);
            throw BindingErrors.Unread(http, status);
        }

        return rest.Invocation;
    }

    private static RouteEndpointBuilder NewEndpoint(BindingSite site) => new(requestDelegate: null, NoPattern, order: 0) { ApplicationServices = site.Services };

    private static RequestDelegateFactoryOptions OptionsFor(BindingSite site, EndpointBuilder endpoint) => new()
    {
        ServiceProvider = site.Services,
        RouteParameterNames = site.RouteNames,
        ThrowOnBadRequest = true,
        DisableInferBodyFromParameters = site.HttpMethod is "GET" or "HEAD" or "DELETE" or "OPTIONS" or "TRACE" or "CONNECT",
        EndpointBuilder = endpoint,
    };

    private bool ReadsText(HttpRequest request) =>
        _content is not null && RequestContent.Exists(request)
        && (_readsJson || MediaOffer.EssenceOf(request.ContentType) == "application/x-www-form-urlencoded");
}
