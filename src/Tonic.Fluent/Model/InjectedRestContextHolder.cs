namespace Tonic.Fluent.Model;

/// <summary>Lets the container give a <see cref="RestContext"/> to constructors, without the cost of <c>IHttpContextAccessor</c>.</summary>
internal sealed class InjectedRestContextHolder
{
    private RestContext? _rest;

    /// <summary>The request's services, able to give its <see cref="RestContext"/>.</summary>
    public static IServiceProvider ServicesOf(RestContext rest)
    {
        var services = rest.Http.RequestServices;
        services.GetService<InjectedRestContextHolder>()?._rest = rest;
        return services;
    }

    public static RestContext Resolve(IServiceProvider services)
    {
        var known = services.GetRequiredService<InjectedRestContextHolder>()._rest;
        var http = known?.Http ?? services.GetService<IHttpContextAccessor>()?.HttpContext;
        if (http is null)
        {
            throw new InvalidOperationException(
                "A RestContext is given to handlers, to controllers and to what they are built from. "
                + "For any other service, call AddHttpContextAccessor().");
        }

        // The one that is known may be a When's, or be from before middleware sent the request to another endpoint.
        return known?.Variant == Variant.Of(http) ? known : RestContext.GetOrCreate(http);
    }
}
