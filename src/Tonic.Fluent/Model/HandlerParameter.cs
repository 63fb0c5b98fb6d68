using System.Collections.Immutable;
using System.Reflection;

namespace Tonic.Fluent.Model;

/// <summary>One parameter of a handler. Binding, validation, the start-up checks, OpenAPI and the explorer all read these.</summary>
/// <param name="Info">For a member of an <c>[AsParameters]</c> type it stands for the property, and has the attributes of both.</param>
/// <param name="Source">Where the value comes from.</param>
/// <param name="Name">The name that the client uses.</param>
/// <param name="IsOptional">Whether it may be null or has a default.</param>
internal sealed record HandlerParameter(ParameterInfo Info, ParameterSource Source, string Name, bool IsOptional)
{
    public Type Type => Info.ParameterType;

    /// <summary>The parameters inside an <c>[AsParameters]</c> type.</summary>
    public ImmutableArray<HandlerParameter> Members { get; init; } = [];

    /// <summary>Whether an attribute says where the value comes from.</summary>
    public bool HasSourceAttribute { get; init; }

    /// <summary>Whether it is a property that gives itself a value, which stays if the request has none.</summary>
    public bool HasInitializer { get; init; }

    /// <summary>For a list, whether its items are declared as ones that may be null.</summary>
    public bool ItemsMayBeNull { get; init; }

    /// <summary>Whether it is false when absent, since a browser sends nothing for a checkbox that is not ticked.</summary>
    public bool IsCheckbox => Source == ParameterSource.FormField && Type == typeof(bool) && !IsOptional;

    public bool IsFromForm =>
        Source is ParameterSource.FormField or ParameterSource.FormObject or ParameterSource.FormFile or ParameterSource.WholeForm;

    /// <summary>These parameters, with the members of each <c>[AsParameters]</c> type in its place.</summary>
    public static IEnumerable<HandlerParameter> Flatten(IEnumerable<HandlerParameter> parameters) =>
        parameters.SelectMany(parameter => parameter.Source == ParameterSource.Members ? parameter.Members : [parameter]);

    /// <summary>The member of an <c>[AsParameters]</c> type for a property, whose constructor may spell it in another case.</summary>
    public HandlerParameter? MemberNamed(string? property) =>
        Members.FirstOrDefault(member => string.Equals(member.Info.Name, property, StringComparison.OrdinalIgnoreCase));
}
