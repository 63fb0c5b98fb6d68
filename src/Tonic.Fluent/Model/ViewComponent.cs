using System.Diagnostics.CodeAnalysis;

namespace Tonic.Fluent.Model;

/// <summary>A Razor component that renders a value.</summary>
internal sealed class ViewComponent([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] Type type)
{
    public const string ModelName = "Model";

    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)]
    public Type Type { get; } = type;

    /// <summary>Null if the component has no such parameter.</summary>
    public Type? ModelType =>
        Type.GetProperty(ModelName) is { } model
            && model.IsDefined(typeof(Microsoft.AspNetCore.Components.ParameterAttribute), inherit: true)
            ? model.PropertyType
            : null;
}
