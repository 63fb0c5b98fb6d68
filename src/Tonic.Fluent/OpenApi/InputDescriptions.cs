using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Tonic.Fluent.Binding;

namespace Tonic.Fluent.OpenApi;

/// <summary>Describes what a route takes from the path, the query and the headers, from the list that its binder reads.</summary>
internal static class InputDescriptions
{
    /// <param name="route">Has the parameters of its handler and of its conditions.</param>
    /// <param name="inferred">The platform's description, which knows how each type is to be shown.</param>
    public static IEnumerable<ApiParameterDescription> Of(Route route, ApiDescription inferred) =>
        from parameter in HandlerParameter.Flatten(route.Parameters)
        let source = SourceOf(parameter)
        where source is not null
        group parameter by (source, parameter.Name.ToUpperInvariant()) into alike
        select Describe(alike.First(), alike.Key.source, isRequired: alike.Any(each => !each.IsOptional), inferred);

    private static BindingSource? SourceOf(HandlerParameter parameter) => parameter.Source switch
    {
        ParameterSource.Path => BindingSource.Path,
        ParameterSource.Query => BindingSource.Query,
        ParameterSource.Header => BindingSource.Header,
        _ => null,
    };

    private static ApiParameterDescription Describe(HandlerParameter parameter, BindingSource source, bool isRequired, ApiDescription inferred)
    {
        var platforms = inferred.ParameterDescriptions.FirstOrDefault(description =>
            (description.ParameterDescriptor as IParameterInfoParameterDescriptor)?.ParameterInfo == parameter.Info);
        return new()
        {
            Name = parameter.Name,
            Source = source,
            Type = parameter.Type,
            ModelMetadata = platforms?.ModelMetadata ?? new TypeMetadata(parameter.Type),
            ParameterDescriptor = platforms?.ParameterDescriptor ?? new Descriptor(parameter.Info) { Name = parameter.Name },
            DefaultValue = parameter.Info.DefaultValue,
            IsRequired = isRequired,
        };
    }

    private sealed class Descriptor(ParameterInfo info) : ParameterDescriptor, IParameterInfoParameterDescriptor
    {
        public ParameterInfo ParameterInfo => info;
    }
}
