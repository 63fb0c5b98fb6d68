using System.Text.Json;
using Tonic.Fluent.Binding.Validation;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>Applies one request's patch and validates the result. That changes nothing here, so it can be done again.</summary>
internal sealed class RequestPatchApplier(JsonElement patch, JsonValueContract contract, BodyValueValidator? validator, HttpContext http)
{
    public object? ApplyTo(object? current)
    {
        var faults = new PatchFaultCollector();
        var patched = new ValuePatcher(faults).Apply(contract, current, patch);

        // A faulty member has kept its old value, so the rules can still be checked for the others.
        if (patched is not null && validator?.Validate(http, patched) is { } brokenRules)
        {
            faults.AddBrokenRules(brokenRules);
        }

        return faults.Found.Count == 0 ? patched : throw new InvalidInputException(faults.Found, StatusCodes.Status422UnprocessableEntity);
    }
}
