using System.ComponentModel.DataAnnotations;
using Tonic.Fluent.Binding.Validation.Rules;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>Applies the rules about a whole object: the attributes of its class and, if those hold, its own <c>Validate</c>.</summary>
internal static class ObjectLevelValidator
{
    public static async ValueTask ApplyAsync(
        TypeRules rules, object value, ValuePath path, ValueRules? latest, HttpContext http, List<RuleViolation> broken)
    {
        var brokenBefore = broken.Count;
        var typeName = value.GetType().Name;
        foreach (var attribute in rules.Attributes)
        {
            var context = new ValidationContext(value, latest?.DisplayName ?? typeName, http.RequestServices, items: null);
            context.MemberName = latest?.Name;
            var result = await ValidationRuleInvoker.ResultOfAsync(attribute, value, context, http);
            Add(result, path, keyOfWhole: path.ObjectKey, broken);
        }

        if (broken.Count == brokenBefore && value is IValidatableObject validatable)
        {
            var context = new ValidationContext(value, typeName, http.RequestServices, items: null);
            foreach (var result in await ValidationRuleInvoker.ResultsOfAsync(validatable, context, http))
            {
                // ASP.NET Core lists these under the empty key, however deep the object lies.
                Add(result, path, keyOfWhole: "", broken);
            }
        }
    }

    private static void Add(ValidationResult? result, ValuePath path, string keyOfWhole, List<RuleViolation> broken)
    {
        if (result?.ErrorMessage is not { } message)
        {
            return;
        }

        if (!result.MemberNames.Any())
        {
            broken.Add(new(keyOfWhole, path, message) { MayQuoteValue = true });
        }

        foreach (var member in result.MemberNames.Select(name => name ?? ""))
        {
            broken.Add(new(path.Member(member).ValueKey, path.Follow(member), message) { MayQuoteValue = true });
        }
    }
}
