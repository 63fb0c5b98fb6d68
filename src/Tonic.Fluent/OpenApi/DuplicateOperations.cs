using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// A document holds one operation for a path and method, so routes that were kept apart for another matcher policy's sake are looked
/// at again if they end up in the same one.
/// </summary>
internal static class DuplicateOperations
{
    public static void Settle(IList<ApiDescription> descriptions, SchemaTypes schemas)
    {
        var sameOperation = descriptions.GroupBy(each => (each.GroupName, each.HttpMethod, each.RelativePath?.ToUpperInvariant()));
        foreach (var alike in sameOperation.Where(alike => alike.Skip(1).Any()).ToArray())
        {
            var routes = alike.Where(each => Operation.Behind(each) is not null).ToArray();
            var kept = alike.Except(routes).FirstOrDefault() ?? routes[0];

            // Whoever has chosen their document knows the policy, and has found them to be of one kind, such as of one version.
            if (routes.Contains(kept) && Array.TrueForAll(routes, each => each.GroupName != Operation.Behind(each)!.Group))
            {
                Merge(routes, schemas);
            }

            foreach (var description in routes.Where(each => each != kept))
            {
                descriptions.Remove(description);
            }
        }
    }

    /// <summary>Makes the first description that of all. It keeps what other providers have done to its path and parameters.</summary>
    private static void Merge(ApiDescription[] routes, SchemaTypes schemas)
    {
        var first = routes[0];
        var operation = Operation.Of(routes.SelectMany(each => Operation.Behind(each)!.Members)).First();
        var id = routes.Select(each => OperationIds.NameIn(each.ActionDescriptor.EndpointMetadata)).OfType<string>().FirstOrDefault();
        var merged = operation.Describe(operation.Path, id, schemas);
        var content = merged.ParameterDescriptions.Where(parameter => parameter.Source != BindingSource.Path).ToArray();
        var kept = first.ParameterDescriptions.Where(own => !Array.Exists(content, parameter => AreSame(own, parameter)));
        Replace(first.ParameterDescriptions, [.. kept, .. content]);
        Replace(first.SupportedRequestFormats, [.. merged.SupportedRequestFormats]);
        Replace(first.SupportedResponseTypes, [.. merged.SupportedResponseTypes]);
        merged.ActionDescriptor.RouteValues = first.ActionDescriptor.RouteValues;
        first.ActionDescriptor = merged.ActionDescriptor;
    }

    private static bool AreSame(ApiParameterDescription first, ApiParameterDescription second) =>
        first.Source == second.Source
        && (first.Source == BindingSource.Body || first.Name.Equals(second.Name, StringComparison.OrdinalIgnoreCase));

    private static void Replace<T>(IList<T> list, T[] items)
    {
        list.Clear();
        Array.ForEach(items, list.Add);
    }
}
