using ObjectStore.Hosting;
using Tonic.Fluent;

namespace ObjectStore.Api;

[Tags("Service")]
public sealed class HomeController(RestContext rest)
{
    [EndpointSummary("Links to the rest of the service")]
    public Links Get() => new(
        Objects: rest.Link("listObjects"),
        Status: rest.Link<StatusResource>(),
        OpenApi: rest.Http.Request.PathBase + ApiDescription.DocumentPath,
        Reference: rest.Http.Request.PathBase + ApiDescription.PagePath);
}
