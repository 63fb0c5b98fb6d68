using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// Settles which operation a document holds for a path and method, since it has room for one. Routes that were kept apart for another
/// matcher policy's sake are looked at again if they end up in the same document.
/// </summary>
internal static class DuplicateOperationResolver
{
    public static void MergeOrRemove(IList<ApiDescription> descriptions, SchemaTypeSelector schemas)
    {
        var sameOperation = descriptions.GroupBy(each => (each.GroupName, each.HttpMethod, each.RelativePath?.ToUpperInvariant()));
        foreach (var alike in sameOperation.Where(alike => alike.Skip(1).Any()).ToArray())
        {
            var routes = alike.Where(each => OperationDescriber.OperationOf(each) is not null).ToArray();
            var kept = alike.Except(routes).FirstOrDefault() ?? routes[0];

            // A provider that moves routes, as for API versions, knows the policy: those that it puts together are one operation.
            if (routes.Contains(kept) && Array.TrueForAll(routes, WasMovedToAnotherDocument))
            {
                Merge(routes, schemas);
            }

            foreach (var description in routes.Where(each => each != kept))
            {
                descriptions.Remove(description);
            }
        }
    }

    private static bool WasMovedToAnotherDocument(ApiDescription description) =>
        description.GroupName != OperationDescriber.OperationOf(description)!.Group;

    /// <summary>Makes the first description that of all. It keeps what other providers have done to its path and parameters.</summary>
    private static void Merge(ApiDescription[] routes, SchemaTypeSelector schemas)
    {
        var first = routes[0];
        var operation = OperationRoutes.Of(routes.SelectMany(each => OperationDescriber.OperationOf(each)!.Members)).First();
        var names = routes.Select(each => OperationIdAssigner.NameIn(each.ActionDescriptor.EndpointMetadata));
        var id = names.OfType<string>().FirstOrDefault();
        var merged = OperationDescriber.Describe(operation, operation.Path, id, schemas);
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
