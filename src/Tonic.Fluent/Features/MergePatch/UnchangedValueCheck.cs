using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>Tells whether a patch says only what is so already, if perhaps in another spelling.</summary>
internal static class UnchangedValueCheck
{
    public static bool IsNoOp(JsonValueContract contract, object? value, JsonElement patch)
    {
        var shown = contract.Write(value);
        if (shown.ValueKind == JsonValueKind.Undefined)
        {
            return patch.ValueKind == JsonValueKind.Null;
        }

        // A patch cannot tell a null member from an absent one.
        var merged = JsonMerger.Merge(shown, patch, contract: null);
        var before = JsonMerger.WithoutNulls(shown, contract: null);
        var after = JsonMerger.WithoutNulls(merged, contract: null);
        if (AreEqual(after, before))
        {
            return true;
        }

        var mayBeSpeltOtherwise = contract.Kind == JsonTypeInfoKind.None && patch.ValueKind == JsonValueKind.String;
        return mayBeSpeltOtherwise && value!.Equals(contract.Read(JsonMerger.BytesOf(merged), out _));
    }

    private static bool AreEqual(JsonElement first, JsonElement second)
    {
        try
        {
            return JsonElement.DeepEquals(first, second);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The platform compares no number whose exponent is beyond an int.
            return JsonMerger.BytesOf(first).SequenceEqual(JsonMerger.BytesOf(second));
        }
    }
}
