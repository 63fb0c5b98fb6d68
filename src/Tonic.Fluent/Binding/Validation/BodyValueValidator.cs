using Tonic.Fluent.Binding.Validation.Names;
using Tonic.Fluent.Binding.Validation.Rules;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Binding.Validation;

/// <summary>Checks values of one type that stand for a request's body, for a caller that cannot await.</summary>
internal sealed class BodyValueValidator(TypeRulesCache rulesCache, ValueRules rules)
{
    /// <summary>The broken rules, named by JSON Pointer, or null. It blocks only on a rule that is itself asynchronous.</summary>
    public IReadOnlyList<InputFault>? Validate(HttpContext http, object value)
    {
        if (FastValidityCheck.Passes(rulesCache, rules, value))
        {
            return null;
        }

        var validator = new ObjectGraphValidator(rulesCache, http, unbound: null);
        var brokenRules = validator.RunAsync(rules, value).AsTask().GetAwaiter().GetResult();
        if (brokenRules.Count == 0)
        {
            return null;
        }

        var pointers = new JsonPointerMapper(http);
        List<InputFault> faults = [];
        foreach (var rule in brokenRules)
        {
            var pointer = pointers.PointerOf(value, rule.Path.Steps());
            faults.Add(rule.ToFault(new(InputLocation.Body, pointer), http.Request));
        }

        return faults;
    }
}
