using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes what an operation takes from the path, the query and the headers.</summary>
internal static class ParameterListDescriber
{
    public static void Add(ApiDescription description, RouteAtOpenApiPath[] members, OpenApiPathTemplate path)
    {
        foreach (var (index, name) in path.Names.Index())
        {
            description.ParameterDescriptions.Add(PathParameterDescriber.Describe(name, members, index));
        }

        var inputs = RequestParameterFinder.FindInAll([.. members.Select(member => member.Route)]);
        foreach (var input in inputs.Where(input => input.Source == BindingSource.Query || input.Source == BindingSource.Header))
        {
            description.ParameterDescriptions.Add(input.Describe());
        }
    }
}
