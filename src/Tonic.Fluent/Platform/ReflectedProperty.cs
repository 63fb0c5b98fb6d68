using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Validation;

#pragma warning disable ASP0029 // The hooks are experimental, and the only way to the platform's own rules and messages.

namespace Tonic.Fluent.Platform;

/// <summary>The rules that one type puts on one property, there or on its constructor's parameter of that name.</summary>
[RequiresUnreferencedCode(Needs)]
internal sealed class ReflectedProperty : ValidatablePropertyInfo
{
    public const string Needs = "Finding a type's validation rules needs reflection. Mark the type [ValidatableType].";

    private readonly ValidationAttribute[] _rules;
    private readonly bool _isInherited;

    private ReflectedProperty(PropertyInfo property, Attribute[] attributes, bool isInherited)
        : base(property.DeclaringType!, property.PropertyType, property.Name, DisplayNameIn(attributes) ?? property.Name) =>
        (Type, _rules, _isInherited) = (property.PropertyType, [.. attributes.OfType<ValidationAttribute>()], isInherited);

    public Type Type { get; }

    public bool HasAttributes => _rules.Length > 0;

    /// <summary>A property of a base type is among them only if this type adds a rule to it.</summary>
    public static IEnumerable<ReflectedProperty> Of(Type type, IServiceProviderIsService? container)
    {
        var parameters = type.GetConstructors().SelectMany(constructor => constructor.GetParameters()).ToArray();
        return from property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
               where property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0
               let parameter = parameters.Where(parameter => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))
               let attributes = parameter.SelectMany(Attribute.GetCustomAttributes).Distinct()
                   .Concat(property.DeclaringType == type ? Attribute.GetCustomAttributes(property, inherit: false) : []).ToArray()
               let isInherited = property.GetMethod!.GetBaseDefinition().DeclaringType != type
               where !IsLeftOut(property.PropertyType, attributes, container)
               where !isInherited || attributes.OfType<ValidationAttribute>().Any()
               select new ReflectedProperty(property, attributes, isInherited);
    }

    public override Task ValidateAsync(object? value, ValidateContext context, CancellationToken cancellationToken) =>
        _isInherited ? ValidateShallowAsync(value, context, cancellationToken) : base.ValidateAsync(value, context, cancellationToken);

    protected override ValidationAttribute[] GetValidationAttributes() => _rules;

    private static string? DisplayNameIn(Attribute[] attributes) => attributes.OfType<DisplayAttribute>().FirstOrDefault()?.Name;

    private static bool IsLeftOut(Type type, Attribute[] attributes, IServiceProviderIsService? container) =>
        InputTypes.IsService(type, attributes, container) || InputTypes.IsSkipped(type)
        || attributes.Any(other => other is SkipValidationAttribute or JsonIgnoreAttribute { Condition: JsonIgnoreCondition.Always });

    /// <summary>The base type goes into the value. Going in here too would double the work at each level of a tree.</summary>
    private async Task ValidateShallowAsync(object? value, ValidateContext context, CancellationToken cancellationToken)
    {
        var options = context.ValidationOptions;
        context.ValidationOptions = new() { MaxDepth = options.MaxDepth };
        await base.ValidateAsync(value, context, cancellationToken);
        context.ValidationOptions = options;
    }
}
