using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Hosting;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.Diagnostics;

/// <summary>The explorer's route.</summary>
internal static class Explorer
{
    public static IEndpointConventionBuilder Map(RestRoute route) => route.To(Answer).ExcludeFromDescription();

    private static IResult Answer(RestContext rest) => IsOpen(rest)
        ? Results.Text(string.Join('\n', rest.Service<RouteTable>().Routes))
        : Respond.NotFound();

    private static bool IsOpen(RestContext rest) => rest.Service<IHostEnvironment>().IsDevelopment()
        || (rest.Http.GetEndpoint()!.Metadata is var metadata
            && metadata.GetMetadata<IAuthorizeData>() is not null && metadata.GetMetadata<IAllowAnonymous>() is null);
}
