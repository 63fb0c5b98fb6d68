using System.Reflection;
using System.Text.Json.Nodes;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>
/// A setter that is written by hand may add to a list or write into an inner object, which a copy shares with its original. So the copy
/// has parts of its own while setters run, and afterwards shares again those that they have left alone.
/// </summary>
internal sealed class SharedReferenceIsolator
{
    /// <summary>Fields can lead to a whole graph of entities, of which a setter reaches only the nearest.</summary>
    private const int MaxDepth = 3;

    private readonly object _owner;
    private readonly List<Part> _parts = [];

    private SharedReferenceIsolator(object owner) => _owner = owner;

    /// <summary>Replaces the objects in the owner's fields with copies, and so on in those.</summary>
    public static SharedReferenceIsolator Detach(object owner, int depth = MaxDepth)
    {
        var detached = new SharedReferenceIsolator(owner);
        if (depth == 0)
        {
            return detached;
        }

        foreach (var field in FieldReflection.FieldsOf(owner.GetType()).Where(field => !field.FieldType.IsValueType))
        {
            var original = field.GetValue(owner);
            var copy = original is null ? null : CopyOf(original);
            if (copy is not null)
            {
                field.SetValue(owner, copy);
                detached._parts.Add(new(field, original!, copy, Detach(copy, depth - 1)));
            }
        }

        return detached;
    }

    public void ShareUnchanged()
    {
        foreach (var part in _parts)
        {
            part.Inner.ShareUnchanged();
            if (ReferenceEquals(part.Field.GetValue(_owner), part.Copy) && IsUnchanged(part.Original, part.Copy))
            {
                part.Field.SetValue(_owner, part.Original);
            }
        }
    }

    /// <summary>Null for what cannot change, and for what is a service and not data.</summary>
    private static object? CopyOf(object original) => original switch
    {
        JsonNode node => node.DeepClone(),
        IDisposable or IAsyncDisposable or Delegate => null,
        _ when ShallowValueComparer.IsCollection(original) => CollectionCloner.Clone(original),
        _ when FieldReflection.IsSystemType(original.GetType()) => null,
        _ => FieldReflection.Copy(original),
    };

    private static bool IsUnchanged(object original, object copy) => original switch
    {
        JsonNode node => JsonNode.DeepEquals(node, (JsonNode)copy),
        _ when ShallowValueComparer.IsCollection(original) => ShallowValueComparer.AreSame(original, copy),
        _ => Array.TrueForAll(FieldReflection.FieldsOf(original.GetType()), field => IsIdentical(field, original, copy)),
    };

    private static bool IsIdentical(FieldInfo field, object first, object second) => field.FieldType.IsValueType
        ? Equals(field.GetValue(first), field.GetValue(second))
        : ReferenceEquals(field.GetValue(first), field.GetValue(second));

    private sealed record Part(FieldInfo Field, object Original, object Copy, SharedReferenceIsolator Inner);
}
