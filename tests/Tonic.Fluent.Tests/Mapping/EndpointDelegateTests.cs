namespace Tonic.Fluent.Tests.Mapping;

/// <summary>An app may find a route's endpoint and call its delegate by hand.</summary>
public class EndpointDelegateTests
{
    [Theory]
    [InlineData("/from-route/7", false)]
    [InlineData("/from-route/7", true)]
    [InlineData("/from-minimal/7", false)]
    [InlineData("/from-minimal/7", true)]
    public async Task The_route_runs_with_its_own_conditions(string path, bool hasErrorHandler)
    {
        await using var app = await TestApp.Start(
            web =>
            {
                var rest = web.MapTonic();
                rest.Get("/target/:id").Cache(5).ETag((int id) => id).To((int id) => $"item {id}").WithName("target");
                rest.Get("/from-route/:id").To(CallTarget);
                web.MapGet("/from-minimal/{id}", CallTarget);
                if (hasErrorHandler)
                {
                    rest.OnStatus(418, (_, _) => Respond.Ok());
                }
            },
            services => services.AddTonic());

        (await app.Send($"GET {path}")).Is(200, "item 7").Has("ETag", "\"7\"").Has("Cache-Control", "max-age=5, must-revalidate");
    }

    private static Task CallTarget(HttpContext http, EndpointDataSource source)
    {
        var target = source.Endpoints.Single(endpoint => endpoint.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName == "target");
        return target.RequestDelegate(http);
    }
}
