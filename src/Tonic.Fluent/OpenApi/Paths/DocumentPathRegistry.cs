using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Tonic.Fluent.OpenApi;

/// <summary>
/// The paths that are in the documents so far. OpenAPI forbids two that differ only in their names, so later ones are spelt as the first.
/// </summary>
internal sealed class DocumentPathRegistry
{
    private readonly Dictionary<string, List<Entry>> _entries = [];

    /// <param name="others">The app's other endpoints, which stay as they are.</param>
    public DocumentPathRegistry(IEnumerable<ApiDescription> others)
    {
        foreach (var other in others)
        {
            if (OpenApiPathTemplate.Parse(other.RelativePath) is { } path)
            {
                At(path).Add(new(path, other.GroupName, other));
            }
        }
    }

    /// <summary>The app's other endpoints that have an operation's path and method.</summary>
    public IEnumerable<ApiDescription> OthersAt(OperationRoutes operation) => InSameDocument(operation)
        .Select(entry => entry.Other).OfType<ApiDescription>().Where(other => HttpMethods.Equals(other.HttpMethod ?? "", operation.Method));

    public OpenApiPathTemplate GetOrAdd(OperationRoutes operation)
    {
        var path = InSameDocument(operation).FirstOrDefault()?.Path ?? operation.Path;
        At(path).Add(new(path, operation.Group, Other: null));
        return path;
    }

    /// <summary>What has no group name is in every document.</summary>
    private IEnumerable<Entry> InSameDocument(OperationRoutes operation) =>
        At(operation.Path).Where(entry => entry.Group is null || operation.Group is null || entry.Group == operation.Group);

    private List<Entry> At(OpenApiPathTemplate path)
    {
        _entries.TryAdd(path.Key, []);
        return _entries[path.Key];
    }

    private sealed record Entry(OpenApiPathTemplate Path, string? Group, ApiDescription? Other);
}
