using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Http.Extensions;

namespace Tonic.Fluent.Features.Views;

/// <summary>
/// The request's services as a view sees them. Blazor's endpoints prepare two of them for each page, and a form needs both.
/// They are not registered, since that would keep an app's <c>AddRazorComponents</c> from registering its own.
/// </summary>
internal sealed class ViewServiceProvider(HttpContext http) : IKeyedServiceProvider
{
    // Taken through the RestContext and not from the HttpContext, so that a component can have the RestContext injected.
    private readonly IServiceProvider _request = RestContext.GetOrCreate(http).Service<IServiceProvider>();

    public object? GetService(Type serviceType)
    {
        if (serviceType == typeof(IServiceProvider))
        {
            return this;
        }

        if (serviceType == typeof(AntiforgeryStateProvider))
        {
            return new Tokens(http);
        }

        var service = _request.GetService(serviceType);
        return service is NavigationManager ? new Location(http.Request) : service;
    }

    public object? GetKeyedService(Type serviceType, object? serviceKey) => _request.GetKeyedService(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) =>
        _request.GetRequiredKeyedService(serviceType, serviceKey);

    private sealed class Tokens(HttpContext http) : AntiforgeryStateProvider
    {
        public override AntiforgeryRequestToken? GetAntiforgeryToken()
        {
            var tokens = http.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(http);
            return tokens.RequestToken is null ? null : new(tokens.RequestToken, tokens.FormFieldName);
        }
    }

    private sealed class Location : NavigationManager
    {
        public Location(HttpRequest request)
        {
            var host = request.Host.HasValue ? request.Host : new("localhost");
            var root = UriHelper.BuildAbsolute(request.Scheme, host, request.PathBase, "/");
            Initialize(root, root[..^1] + (request.Path.HasValue ? request.Path.ToUriComponent() : "/") + request.QueryString.Value);
        }
    }
}
