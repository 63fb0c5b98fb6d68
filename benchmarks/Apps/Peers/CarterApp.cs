using Carter;
using Carter.Response;
using Microsoft.Net.Http.Headers;

namespace Benchmarks.Apps;

internal static class CarterApp
{
    public static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.Services.AddCarter(configurator: carter => carter.WithModule<UserModule>().WithResponseNegotiator<XmlNegotiator>());
        var app = builder.Build();
        app.MapCarter();
        return app;
    }

    internal sealed class UserModule : ICarterModule
    {
        public void AddRoutes(IEndpointRouteBuilder app)
        {
            MinimalApp.MapPlainRoutes(app);
            app.MapGet("/negotiated/{id}", (int id, HttpResponse response) => response.Negotiate(Users.Find(id)));
            app.MapGet("/xml/{id}", (int id, HttpResponse response) => response.Negotiate(Users.Find(id)));
        }
    }

    internal sealed class XmlNegotiator : IResponseNegotiator
    {
        public bool CanHandle(MediaTypeHeaderValue accept) =>
            accept.MediaType.Equals("application/xml", StringComparison.OrdinalIgnoreCase);

        public async Task Handle<T>(HttpRequest req, HttpResponse res, T model, CancellationToken cancellationToken)
        {
            res.ContentType = "application/xml";
            await res.Body.WriteAsync(Users.ToXml(model), cancellationToken);
        }
    }
}
