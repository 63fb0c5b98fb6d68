using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Authorization;
using Tonic.Fluent.Binding;

namespace Tonic.Fluent.Invocation;

/// <summary>The method of a controller that a forward calls, bound as if it were the route's handler.</summary>
internal sealed record ForwardedControllerMethod(HandlerDescriptor Handler, InvocationContextFactory Contexts)
{
    // Kept by route, since its values decide how a target is bound, and so that they go when the app does.
    private static readonly ConditionalWeakTable<Route, ConcurrentDictionary<Type, ForwardedControllerMethod>> Known = [];

    public static ForwardedControllerMethod For(ControllerDescriptor controller, RestContext rest)
    {
        if (rest.Variant.Route is not { } route)
        {
            var request = rest.Http.Request;
            return Create(controller, new(rest.Http.RequestServices, request.Method.ToUpperInvariant(), [.. request.RouteValues.Keys]), []);
        }

        return Known.GetOrCreateValue(route).GetOrAdd(controller.Type, _ =>
        {
            string[] pathNames = [.. route.Aliases.SelectMany(alias => alias.Uri.Names)];
            return Create(controller, new(route.Services, route.Method, pathNames), route.Endpoint.Metadata);
        });
    }

    private static ForwardedControllerMethod Create(
        ControllerDescriptor controller, RouteBindingContext binding, IEnumerable<object> metadata)
    {
        var handler = controller.HandlerFor(binding.HttpMethod);
        var attributes = HandlerAttributeReader.Read(controller.Type).Concat(HandlerAttributeReader.Read(handler.Method));
        if (attributes.FirstOrDefault(WouldBeSkipped) is { } skipped)
        {
            throw new InvalidOperationException(
                $"A forward to {controller.Type.Name} would skip its {skipped.GetType().Name}. "
                + "Redirect to its route, or move the attribute to the route.");
        }

        return new(handler, new(handler, ParameterInspector.OfHandler(handler.Parameters, binding), binding.Services, metadata));
    }

    private static bool WouldBeSkipped(object attribute) =>
        attribute is IAuthorizeData or IAuthorizationRequirementData or IConditionAttribute or ICondition or IEndpointFilter;
}
