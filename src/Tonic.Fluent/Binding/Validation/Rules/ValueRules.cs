using System.ComponentModel.DataAnnotations;
using Tonic.Fluent.Binding.Validation.Resolvers;

namespace Tonic.Fluent.Binding.Validation.Rules;

/// <summary>The rules on one parameter or property.</summary>
internal sealed class ValueRules
{
    private readonly bool _areAllBuiltIn;

    public ValueRules(string name, Attribute[] attributes, NestedValidationKind nested)
    {
        var rules = attributes.OfType<ValidationAttribute>().ToList();
        var required = rules.FindAll(rule => rule is RequiredAttribute);
        var others = rules.FindAll(rule => rule is not RequiredAttribute);

        Name = name;
        DisplayName = attributes.OfType<DisplayAttribute>().FirstOrDefault()?.Name ?? name;
        Attributes = [.. required, .. others];
        Nested = nested;
        _areAllBuiltIn = Array.TrueForAll(Attributes, IsBuiltIn);
    }

    public string Name { get; }

    public string DisplayName { get; }

    /// <summary><c>[Required]</c> comes first.</summary>
    public ValidationAttribute[] Attributes { get; }

    public NestedValidationKind Nested { get; }

    /// <summary>Takes the place of the rules of the value's type.</summary>
    public TypeRules? FixedTypeRules { get; init; }

    /// <summary>What a resolver of the app's has for the parameter. It takes the place of everything else.</summary>
    public ValidatableInfoAdapter? Resolved { get; init; }

    /// <summary>Whether it is .NET's own and looks at the value alone, so that it needs no context and has no effect.</summary>
    public static bool IsBuiltIn(ValidationAttribute attribute) =>
        attribute.GetType().Assembly == typeof(ValidationAttribute).Assembly
        && attribute is not CustomValidationAttribute
        && !attribute.RequiresValidationContext;

    /// <summary>False also where it would take the app's code to tell.</summary>
    public bool PassesBuiltInRules(object? value)
    {
        if (!_areAllBuiltIn || Resolved is not null)
        {
            return false;
        }

        try
        {
            foreach (var attribute in Attributes)
            {
                if (!attribute.IsValid(value))
                {
                    return false;
                }
            }

            return true;
        }
        catch (Exception)
        {
            // ObjectGraphValidator meets the same exception, and reports it.
            return false;
        }
    }
}
