using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Tonic.Fluent.Formatters;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// ApiExplorer describes each route's endpoint as if it were a minimal API. This replaces those descriptions with one for each path and
/// method, which is all that OpenAPI generators can take.
/// </summary>
internal sealed class RouteDescriptionProvider(IServiceProvider services) : IApiDescriptionProvider
{
    /// <summary>OpenAPI has no place for any other, and generators throw when they meet one.</summary>
    private static readonly string[] Methods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE"];

    /// <summary>After the platform's providers for endpoints (-1100) and for MVC (-1000), and before the app's own.</summary>
    public int Order => -900;

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
        var byRoute = context.Results.ToLookup(description => description.ActionDescriptor.EndpointMetadata.OfType<Route>().Any());
        var others = byRoute[false].ToArray();
        var operations = byRoute[true].Where(description => Methods.Contains(description.HttpMethod)).SelectMany(RouteForm.Of)
            .GroupBy(form => (form.Path.Key, form.Route.Method)).SelectMany(Operation.Of).ToList();
        var paths = new DocumentPaths(others);
        operations.RemoveAll(paths.IsTaken);
        var ids = OperationIds.For(operations, others);
        var schemas = new Schemas(JsonFormatter.OptionsOf(services));

        context.Results.Clear();
        foreach (var description in others.Concat(operations.Select(each => each.Describe(paths.Spell(each), ids[each], schemas))))
        {
            context.Results.Add(description);
        }
    }

    public void OnProvidersExecuted(ApiDescriptionProviderContext context)
    {
    }
}
