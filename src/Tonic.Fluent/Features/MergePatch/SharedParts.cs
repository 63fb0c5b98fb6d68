using System.Reflection;
using System.Text.Json.Nodes;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>
/// A setter that is written by hand may add to a list or write into an inner object, which a copy shares with its original. So the copy
/// has parts of its own while setters run, and afterwards shares again those that they have left alone.
/// </summary>
internal sealed class SharedParts
{
    /// <summary>Fields can lead to a whole graph of entities, of which a setter reaches only the nearest.</summary>
    private const int Depth = 3;

    private readonly object _owner;
    private readonly List<Part> _parts = [];

    private SharedParts(object owner, int depth)
    {
        _owner = owner;
        foreach (var field in depth == 0 ? [] : InstanceFields.Of(owner.GetType()))
        {
            if (field.GetValue(owner) is { } original && !field.FieldType.IsValueType && CopyOf(original) is { } copy)
            {
                field.SetValue(owner, copy);
                _parts.Add(new(field, original, copy, new(copy, depth - 1)));
            }
        }
    }

    public static SharedParts Detach(object copy) => new(copy, Depth);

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
        _ when InstanceFields.IsCollection(original) => CollectionCopy.Of(original),
        _ when InstanceFields.IsPlatforms(original.GetType()) => null,
        _ => InstanceFields.Copy(original),
    };

    private static bool IsUnchanged(object original, object copy) => original switch
    {
        JsonNode node => JsonNode.DeepEquals(node, (JsonNode)copy),
        _ when InstanceFields.IsCollection(original) => InstanceFields.AreSame(original, copy),
        _ => Array.TrueForAll(InstanceFields.Of(original.GetType()), field => IsIdentical(field, original, copy)),
    };

    private static bool IsIdentical(FieldInfo field, object first, object second) => field.FieldType.IsValueType
        ? Equals(field.GetValue(first), field.GetValue(second))
        : ReferenceEquals(field.GetValue(first), field.GetValue(second));

    private sealed record Part(FieldInfo Field, object Original, object Copy, SharedParts Inner);
}
