using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Authorization;
using Tonic.Fluent.Binding;

namespace Tonic.Fluent.Invocation;

/// <summary>The method of a controller that a forward calls, bound as if it were the route's handler.</summary>
internal sealed record ForwardTarget(HandlerDescriptor Handler, RouteCallFactory Calls)
{
    // Kept by route, since its values decide how a target is bound, and so that they go when the app does.
    private static readonly ConditionalWeakTable<Route, ConcurrentDictionary<Type, ForwardTarget>> Known = [];

    public static ForwardTarget For(ControllerDescriptor type, RestContext rest)
    {
        if (rest.Variant.Route is not { } route)
        {
            var request = rest.Http.Request;
            return Create(type, new(rest.Http.RequestServices, request.Method.ToUpperInvariant(), [.. request.RouteValues.Keys]), []);
        }

        return Known.GetOrCreateValue(route).GetOrAdd(type.Type, _ =>
        {
            string[] pathNames = [.. route.Aliases.SelectMany(alias => alias.Uri.Names)];
            return Create(type, new(route.Services, route.Method, pathNames), route.Endpoint.Metadata);
        });
    }

    private static ForwardTarget Create(ControllerDescriptor type, RouteBindingContext site, IEnumerable<object> metadata)
    {
        var handler = type.HandlerFor(site.HttpMethod);
        var attributes = HandlerAttributeReader.Of(type.Type).Concat(HandlerAttributeReader.Of(handler.Method));
        if (attributes.FirstOrDefault(WouldBeSkipped) is { } skipped)
        {
            throw new InvalidOperationException(
                $"A forward to {type.Type.Name} would skip its {skipped.GetType().Name}. "
                + "Redirect to its route, or move the attribute to the route.");
        }

        return new(handler, new(handler, ParameterInspector.OfHandler(handler.Parameters, site), site.Services, metadata));
    }

    private static bool WouldBeSkipped(object attribute) =>
        attribute is IAuthorizeData or IAuthorizationRequirementData or IConditionAttribute or ICondition or IEndpointFilter;
}
