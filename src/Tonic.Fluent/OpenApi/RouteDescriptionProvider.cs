using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes Tonic's routes to ApiExplorer, which OpenAPI generators read.</summary>
internal sealed class RouteDescriptionProvider : IApiDescriptionProvider
{
    public int Order => -1050;

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
    }

    public void OnProvidersExecuted(ApiDescriptionProviderContext context)
    {
    }
}
