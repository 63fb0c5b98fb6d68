using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http.Metadata;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>What one type says of a property, on the property or on its constructor's parameter of that name.</summary>
/// <param name="Info">The property.</param>
/// <param name="Attributes">Without those that a base type gives it.</param>
/// <param name="IsInherited">Whether a base type has the property too.</param>
internal sealed record PropertyAttributeMetadata(PropertyInfo Info, Attribute[] Attributes, bool IsInherited)
{
    public bool HasRules => Attributes.Any(attribute => attribute is ValidationAttribute);

    /// <summary>A property of a base type is among them only if this type adds a rule to it.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.ValidationReason)]
    public static PropertyAttributeMetadata[] AllOf(Type type)
    {
        ParameterInfo[] parameters = [.. type.GetConstructors().SelectMany(constructor => constructor.GetParameters())];
        var declared = PropertyReader.PropertiesOf(type).Select(property => Describe(type, property, parameters));
        return [.. declared.Where(property => !property.IsLeftOut() && (property.HasRules || !property.IsInherited))];
    }

    private static PropertyAttributeMetadata Describe(Type type, PropertyInfo property, ParameterInfo[] parameters)
    {
        var namesakes = parameters.Where(parameter => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
        var onParameters = namesakes.SelectMany(Attribute.GetCustomAttributes).Distinct();
        var onProperty = property.DeclaringType == type ? Attribute.GetCustomAttributes(property, inherit: false) : [];
        var isInherited = property.GetMethod!.GetBaseDefinition().DeclaringType != type;
        return new(property, [.. onParameters, .. onProperty], isInherited);
    }

    private static bool LeavesOut(Attribute attribute) =>
        attribute is IFromServiceMetadata or FromKeyedServicesAttribute or JsonIgnoreAttribute { Condition: JsonIgnoreCondition.Always }
        || ValidationTypeClassifier.IsSkip(attribute);

    private bool IsLeftOut() => Attributes.Any(LeavesOut) || ValidationTypeClassifier.IsSkipped(Info.PropertyType);
}
