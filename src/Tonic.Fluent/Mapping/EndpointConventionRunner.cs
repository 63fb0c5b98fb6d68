using Tonic.Fluent.Binding;
using Tonic.Fluent.Invocation;

namespace Tonic.Fluent.Mapping;

/// <summary>Applies all that is said about a route to its endpoint, from the outside in, in the order that minimal APIs use.</summary>
internal static class EndpointConventionRunner
{
    public static RouteDraft Apply(
        RouteEndpointBuilder endpoint, RouteGroupContext group, RouteDefinition route, HandlerSignature signature)
    {
        var handler = signature.Handler;
        var draft = new RouteDraft(signature.BindingContext);
        endpoint.Metadata.Add(draft);
        endpoint.Metadata.Add(handler.Method);
        endpoint.Metadata.Add(new HttpMethodMetadata([route.Method]));

        Run(endpoint, group.Conventions);
        Run(endpoint, route.Scope.Chain.SelectMany(scope => scope.Conventions.Ordinary));
        if (handler.HasTypedSignature)
        {
            EndpointMetadataInference.Add(endpoint, handler.Method, signature.Parameters);
        }

        if (handler.Glue?.Metadata is { } generated)
        {
            endpoint.Metadata.Add(generated);
        }

        ApplyAttributes(endpoint, handler, HandlerAttributeReader.OfClass(handler));
        draft.IsAtRouteLevel = true;
        ApplyAttributes(endpoint, handler, HandlerAttributeReader.OfMethod(handler));
        Run(endpoint, route.Conventions.Ordinary);

        Run(endpoint, route.Conventions.Final);
        Run(endpoint, route.Scope.Chain.Reverse().SelectMany(scope => scope.Conventions.Final));
        Run(endpoint, group.FinallyConventions);
        foreach (var convention in endpoint.ApplicationServices.GetServices<IFinalConvention>())
        {
            convention.Apply(endpoint, draft);
        }

        endpoint.Metadata.Remove(draft);
        return draft;
    }

    private static void ApplyAttributes(EndpointBuilder endpoint, HandlerDescriptor handler, IEnumerable<object> attributes)
    {
        foreach (var attribute in attributes)
        {
            endpoint.Metadata.Add(attribute);
            var route = new ConventionList(changing: () => { });
            switch (attribute)
            {
                case IConditionAttribute condition:
                    condition.Apply(route, new(handler.Controller));
                    break;
                case ICondition condition:
                    route.AddCondition(condition);
                    break;
                case IEndpointFilter filter:
                    route.AddEndpointFilter(filter);
                    break;
            }

            Run(endpoint, route.Ordinary);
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
