using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Tonic.Fluent.Routing;

namespace Tonic.Fluent.OpenApi;

/// <summary>The routes that share a path and a method.</summary>
/// <param name="forms">The leading one first.</param>
/// <param name="group">The document that it belongs to; null for all.</param>
internal sealed class Operation(RouteForm[] forms, string? group)
{
    public IReadOnlyList<RouteForm> Forms => forms;

    public string? Group => group;

    public string Method => forms[0].Route.Method;

    public PathTemplate Path => forms[0].Path;

    /// <summary>What a description, or the one that it copies, was made from; null if it is not of routes.</summary>
    public static Operation? Behind(ApiDescription description) =>
        description.ActionDescriptor.Properties.TryGetValue(typeof(Operation), out var operation) ? (Operation?)operation : null;

    /// <summary>One operation, or one for each document that these routes name.</summary>
    public static IEnumerable<Operation> Of(IEnumerable<RouteForm> alike)
    {
        RouteForm[] ranked = [.. alike.Order(Comparer<RouteForm>.Create((a, b) => Ranking.ComparePrecedence(a.Route, b.Route)))];
        return ranked.Select(form => form.Inferred.GroupName).Where(name => name is not null).Distinct().DefaultIfEmpty()
            .Select(name => new Operation(Reachable(Array.FindAll(ranked, form => (form.Inferred.GroupName ?? name) == name)), name));
    }

    public ApiDescription Describe(PathTemplate path, string? id, Schemas schemas)
    {
        var description = new ApiDescription
        {
            HttpMethod = Method,
            GroupName = group,
            RelativePath = path.Relative,
            ActionDescriptor = Action(id),
        };
        Parameters.Add(description, forms, path);
        RequestBodies.Add(description, forms, schemas);
        OperationResponses.Add(description, [.. forms.Select(form => form.Route)], schemas);
        return description;
    }

    /// <summary>On a path with no values, a route with no <c>When</c> hides the later ones of other shapes, such as a catch-all.</summary>
    private static RouteForm[] Reachable(RouteForm[] ranked)
    {
        var sure = Array.FindIndex(ranked, form => form.Route.Conditions.Length == 0);
        if (ranked[0].Values.Count > 0 || sure < 0)
        {
            return ranked;
        }

        return [.. ranked.Where((form, i) => i < sure || form.Route.Shape == ranked[sure].Route.Shape)];
    }

    /// <summary>Generators expect one handler, and the security or obsolescence of one route does not hold for the rest.</summary>
    private static bool IsLeadersOnly(object metadata) =>
        metadata is MethodInfo or IAuthorizeData or IAllowAnonymous or AuthorizationPolicy or ObsoleteAttribute;

    private ActionDescriptor Action(string? id)
    {
        var leader = forms[0].Route;
        var inferred = forms[0].Inferred.ActionDescriptor;

        // The last of a kind counts, so the leader's come last.
        var all = forms[1..].Reverse().SelectMany(form => form.Route.Endpoint.Metadata).Where(metadata => !IsLeadersOnly(metadata))
            .Except(leader.Endpoint.Metadata, ReferenceEqualityComparer.Instance).Concat(leader.Endpoint.Metadata).OfType<object>();
        var bindings = forms.SelectMany(form => form.Route.Endpoint.Metadata.OfType<IParameterBindingMetadata>());
        return new()
        {
            DisplayName = inferred.DisplayName,
            Properties = { [typeof(Operation)] = this },
            RouteValues = { ["controller"] = leader.Controller?.Name ?? inferred.RouteValues["controller"] },
            EndpointMetadata =
            [
                .. all.Where(metadata => metadata is not (IEndpointNameMetadata or IRouteNameMetadata or IParameterBindingMetadata)),
                .. bindings.DistinctBy(binding => binding.Name),
                .. id is null ? [] : new object[] { new EndpointNameMetadata(id), new RouteNameMetadata(id) },
            ],
        };
    }
}
