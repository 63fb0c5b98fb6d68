namespace Tonic.Fluent.Handlers;

/// <summary>Lets the container give a <see cref="RestContext"/> to constructors, without the cost of <c>IHttpContextAccessor</c>.</summary>
internal sealed class CurrentRequest
{
    private HttpContext? _http;

    /// <summary>The request's services, able to give its <see cref="RestContext"/>.</summary>
    public static IServiceProvider ServicesOf(HttpContext http)
    {
        var services = http.RequestServices;
        services.GetService<CurrentRequest>()?._http = http;
        return services;
    }

    public static RestContext Resolve(IServiceProvider services) => RestContext.Of(
        services.GetRequiredService<CurrentRequest>()._http ?? services.GetService<IHttpContextAccessor>()?.HttpContext
        ?? throw new InvalidOperationException(
            "A RestContext is given to handlers, to controllers and to what they are built from. "
            + "For any other service, call AddHttpContextAccessor()."));
}
