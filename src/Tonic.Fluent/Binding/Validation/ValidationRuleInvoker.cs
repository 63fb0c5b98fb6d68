using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>Runs a rule in its asynchronous form if it has one. Those came with .NET 11, so they are looked up by name.</summary>
internal static class ValidationRuleInvoker
{
    private static readonly MethodInfo? GetValidationResultAsync = Type
        .GetType("System.ComponentModel.DataAnnotations.AsyncValidationAttribute, System.ComponentModel.Annotations")
        ?.GetMethod("GetValidationResultAsync");

    private static readonly MethodInfo? ValidateAsync = Type
        .GetType("System.ComponentModel.DataAnnotations.IAsyncValidatableObject, System.ComponentModel.Annotations")
        ?.GetMethod("ValidateAsync");

    public static ValueTask<ValidationResult?> ResultOfAsync(
        ValidationAttribute attribute, object? value, ValidationContext context, HttpContext http)
    {
        if (!Has(attribute, GetValidationResultAsync))
        {
            return new(attribute.GetValidationResult(value, context));
        }

        var pending = BindingReflection.Call(GetValidationResultAsync!, attribute, [value, context, http.RequestAborted]);
        return new((Task<ValidationResult?>)pending!);
    }

    public static async ValueTask<IEnumerable<ValidationResult?>> ResultsOfAsync(
        IValidatableObject value, ValidationContext context, HttpContext http)
    {
        if (!Has(value, ValidateAsync))
        {
            return value.Validate(context);
        }

        var results = (IAsyncEnumerable<ValidationResult?>)BindingReflection.Call(ValidateAsync!, value, [context, http.RequestAborted])!;
        return await results.ToListAsync(http.RequestAborted);
    }

    private static bool Has(object target, MethodInfo? method) => method is not null && method.DeclaringType!.IsInstanceOfType(target);
}
