using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Tonic.Fluent.OpenApi;

/// <summary>What ApiExplorer calls a parameter: a value in the path, the query, a header or a form, or the body.</summary>
/// <param name="Source">Where the client puts it.</param>
/// <param name="Name">The name that the client uses.</param>
/// <param name="Type">What its schema is made from.</param>
/// <param name="IsRequired">Whether a request without it is refused.</param>
/// <param name="Info">OpenAPI generators read a default, a description and validation rules from it.</param>
internal sealed record RequestParameter(BindingSource Source, string Name, Type Type, bool IsRequired, ParameterInfo? Info = null)
{
    /// <summary>The same for inputs that are one to the client.</summary>
    public string Key => $"{(IsInForm ? BindingSource.Form.Id : Source.Id)} {Name.ToUpperInvariant()}";

    public bool IsInForm => Source == BindingSource.Form || Source == BindingSource.FormFile;

    public ApiParameterDescription Describe()
    {
        var descriptor = Info is null ? new ParameterDescriptor() : new DescriptorWithInfo(Info);
        descriptor.Name = Name;
        descriptor.ParameterType = Type;
        return new()
        {
            Name = Name,
            Source = Source,
            Type = Type,
            ModelMetadata = new TypeOnlyModelMetadata(Type),
            ParameterDescriptor = descriptor,
            DefaultValue = Info is { HasDefaultValue: true } ? Info.DefaultValue : null,
            IsRequired = IsRequired,
        };
    }

    private sealed class DescriptorWithInfo(ParameterInfo info) : ParameterDescriptor, IParameterInfoParameterDescriptor
    {
        public ParameterInfo ParameterInfo => info;
    }
}
