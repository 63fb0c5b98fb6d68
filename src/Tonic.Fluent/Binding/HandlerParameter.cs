using System.Reflection;

namespace Tonic.Fluent.Binding;

/// <summary>One parameter of a handler. Binding, validation, the start-up checks, OpenAPI and the explorer all read these.</summary>
/// <param name="Info">For a member of an <c>[AsParameters]</c> type it stands for the property, and has the attributes of both.</param>
/// <param name="Source">Where the value comes from.</param>
/// <param name="Name">The name that the client uses.</param>
/// <param name="IsOptional">Whether it may be null or has a default.</param>
internal sealed record HandlerParameter(ParameterInfo Info, ParameterSource Source, string Name, bool IsOptional)
{
    public Type Type => Info.ParameterType;

    /// <summary>The parameters inside an <c>[AsParameters]</c> type.</summary>
    public IReadOnlyList<HandlerParameter> Members { get; init; } = [];
}
