using System.Reflection;
using System.Text.Json;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>
/// Gives a value that had to be patched from JSON the state that the JSON did not carry. That is each field which does not survive being
/// written and read back, unless putting it back would undo the patch.
/// </summary>
internal sealed class UnserializedFieldRestorer
{
    private const int MaxDepth = 16;

    private readonly JsonValueContract _contract;
    private readonly object _result;
    private readonly HashSet<string> _patchedNames;
    private readonly string _patchedJson;

    private UnserializedFieldRestorer(JsonValueContract contract, object created, JsonElement patch)
    {
        _contract = contract;

        // A converter may hand out an instance that others have too.
        _result = FieldReflection.Copy(created);
        _patchedNames = new(patch.EnumerateObject().Select(member => member.Name), StringComparer.OrdinalIgnoreCase);
        _patchedJson = PatchedJson();
    }

    public static object Restore(JsonValueContract contract, object current, object created, JsonElement patch)
    {
        if (!SharedFields(current, created).Any())
        {
            return created;
        }

        var restorer = new UnserializedFieldRestorer(contract, created, patch);
        var readBack = contract.Read(JsonMerger.BytesOf(contract.Write(current)), out _);
        return restorer.Restore(current, readBack, restorer._result, depth: 0) ? restorer._result : created;
    }

    private static IEnumerable<FieldInfo> SharedFields(object first, object second) =>
        FieldReflection.FieldsOf(first.GetType()).Where(field => field.DeclaringType!.IsInstanceOfType(second));

    /// <summary>Whether there was anything to restore.</summary>
    private bool Restore(object current, object? readBack, object target, int depth)
    {
        var hasRestored = false;
        foreach (var field in SharedFields(current, target))
        {
            var original = field.GetValue(current);
            var roundTripped = field.DeclaringType!.IsInstanceOfType(readBack) ? field.GetValue(readBack) : null;
            if (SurvivesRoundTrip(original, roundTripped))
            {
                continue;
            }

            var patched = field.GetValue(target);
            field.SetValue(target, original);
            if (PatchedJson() == _patchedJson)
            {
                hasRestored = true;
                continue;
            }

            field.SetValue(target, patched);
            if (depth < MaxDepth && CanRestoreInside(field, original, patched))
            {
                var inner = FieldReflection.Copy(patched!);
                field.SetValue(target, inner);
                hasRestored |= Restore(original!, roundTripped, inner, depth + 1);
            }
        }

        return hasRestored;
    }

    private static bool CanRestoreInside(FieldInfo field, object? original, object? patched) =>
        !field.FieldType.IsValueType && original is not null && patched is not null && SharedFields(original, patched).Any();

    /// <summary>The app's own <c>Equals</c> may look at no more than an id.</summary>
    private static bool SurvivesRoundTrip(object? original, object? roundTripped) =>
        ReferenceEquals(original, roundTripped) || (original is (string or ValueType) && original.Equals(roundTripped));

    /// <summary>The members that the patch names, as the result shows them now.</summary>
    private string PatchedJson()
    {
        var shown = _contract.Write(_result);
        return shown.ValueKind == JsonValueKind.Object
            ? string.Join(',', shown.EnumerateObject().Where(member => _patchedNames.Contains(member.Name)))
            : shown.ToString();
    }
}
