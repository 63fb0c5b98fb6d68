using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>A patch that names another subtype, with its members sorted by what the two subtypes make of them.</summary>
internal sealed class DerivedTypeChangePlan
{
    public DerivedTypeChangePlan(PatchTypeInfo from, PatchTypeInfo to, JsonElement patch)
    {
        From = from;
        To = to;
        foreach (var sent in patch.EnumerateObject())
        {
            var oldMember = from.Find(sent.Name);
            var newMember = to.Find(sent.Name);
            var goesAnyway = sent.Value.ValueKind == JsonValueKind.Null && oldMember is { IsHidden: false } && newMember is null;
            if (AreAlike(oldMember, newMember))
            {
                Shared.Add(sent);
            }
            else if (newMember is { IsHidden: false, IsWritable: false })
            {
                ReadOnly.Add(sent);
            }
            else if (!goesAnyway)
            {
                Others.Add(sent);
            }
        }
    }

    public PatchTypeInfo From { get; }

    public PatchTypeInfo To { get; }

    /// <summary>Writable in both.</summary>
    public List<JsonProperty> Shared { get; } = [];

    /// <summary>In the new one. The serializer must not see these, since it would hand them to the constructor.</summary>
    public List<JsonProperty> ReadOnly { get; } = [];

    /// <summary>The discriminator, the new one's own members, and unknown ones.</summary>
    public List<JsonProperty> Others { get; } = [];

    /// <summary>
    /// Copies the fields of the members that both subtypes have. One that each declares for itself would otherwise keep only what JSON
    /// carries of it.
    /// </summary>
    public void CopySharedFields(object old, object changed)
    {
        foreach (var member in To.Members)
        {
            var oldMember = From.Find(member.Name);
            if (oldMember?.Field is null || !AreAlike(oldMember, member))
            {
                continue;
            }

            var isCarriedWhole = oldMember.IsSerialized && member.ValueContract.Kind == JsonTypeInfoKind.None;
            if (!isCarriedWhole && member.Field?.FieldType == oldMember.Field.FieldType)
            {
                member.Field.SetValue(changed, oldMember.Field.GetValue(old));
            }
        }
    }

    private static bool AreAlike(PatchPropertyInfo? oldMember, PatchPropertyInfo? newMember) =>
        oldMember is { IsWritable: true } && newMember is { IsWritable: true }
        && oldMember.ValueContract.Type == newMember.ValueContract.Type
        && oldMember.ValueContract.AllowsNull == newMember.ValueContract.AllowsNull;
}
