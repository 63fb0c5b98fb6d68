using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes what an operation takes from the path, the query and the headers.</summary>
internal static class Parameters
{
    public static void Add(ApiDescription description, RouteForm[] forms, PathTemplate path)
    {
        foreach (var (index, name) in path.Names.Index())
        {
            description.ParameterDescriptions.Add(PathParameters.Describe(name, forms, index));
        }

        var inputs = RouteInputs.OfAll([.. forms.Select(form => form.Route)]);
        foreach (var input in inputs.Where(input => input.Source == BindingSource.Query || input.Source == BindingSource.Header))
        {
            description.ParameterDescriptions.Add(input.Describe());
        }
    }
}
