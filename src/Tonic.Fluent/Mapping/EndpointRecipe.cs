using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Handlers;
using Tonic.Fluent.Model;
using Tonic.Fluent.Platform;

namespace Tonic.Fluent.Mapping;

/// <summary>Applies all that is said about a route to its endpoint, from the outside in, in the order that minimal APIs use.</summary>
internal static class EndpointRecipe
{
    public static RouteSettings Apply(
        RouteEndpointBuilder endpoint, RouteGroupContext group, RouteDefinition route, Handler handler, BindingSite site)
    {
        var settings = new RouteSettings(route.Method);
        endpoint.Metadata.Add(settings);
        endpoint.Metadata.Add(handler.Method);
        endpoint.Metadata.Add(new HttpMethodMetadata([route.Method]));
        Run(endpoint, group.Conventions);
        Run(endpoint, route.Scope.Chain.SelectMany(scope => scope.Conventions.First));
        Describe(endpoint, handler, site);
        ApplyAttributes(endpoint, handler, HandlerAttributes.OfClass(handler));
        settings.AtRoute = true;
        ApplyAttributes(endpoint, handler, HandlerAttributes.OfMethod(handler));
        Run(endpoint, route.Conventions.First);
        Run(endpoint, route.Conventions.Last);
        Run(endpoint, route.Scope.Chain.Reverse().SelectMany(scope => scope.Conventions.Last));
        Run(endpoint, group.FinallyConventions);
        OutputCachePolicy.RemoveFromGuarded(endpoint, settings);
        if (site.Services.GetRequiredService<Validators>().For(handler.Method, endpoint.Metadata) is { } validator)
        {
            endpoint.FilterFactories.Insert(0, validator.Filter);
        }

        return settings;
    }

    private static void Describe(EndpointBuilder endpoint, Handler handler, BindingSite site)
    {
        var (metadata, first) = (endpoint.Metadata, endpoint.Metadata.Count);
        handler.Describe(endpoint, site);
        for (var i = first; i < metadata.Count; i++)
        {
            metadata[i] = metadata[i] is IDisableCookieRedirectMetadata ? LooksLikeApi.Instance : metadata[i];
        }
    }

    private static void ApplyAttributes(EndpointBuilder endpoint, Handler handler, IEnumerable<object> attributes)
    {
        foreach (var attribute in attributes)
        {
            endpoint.Metadata.Add(attribute);
            var route = new Conventions(changing: () => { });
            switch (attribute)
            {
                case IConditionAttribute condition:
                    condition.Apply(route, new(handler.Controller));
                    break;
                case ICondition condition:
                    route.When(condition);
                    break;
                case IEndpointFilter filter:
                    route.AddEndpointFilter(filter);
                    break;
            }

            Run(endpoint, route.First);
        }
    }

    private static void Run(EndpointBuilder endpoint, IEnumerable<Action<EndpointBuilder>> conventions)
    {
        foreach (var convention in conventions)
        {
            convention(endpoint);
        }
    }
}
