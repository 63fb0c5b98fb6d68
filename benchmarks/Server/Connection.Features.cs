using System.Collections;
using System.Runtime.InteropServices;
using Microsoft.AspNetCore.Http.Features;

namespace Benchmarks.Server;

internal abstract partial class Connection : IFeatureCollection
{
    // What the app has set during this request. Every other feature is the connection itself, or absent.
    private readonly List<KeyValuePair<Type, object?>> added = [];

    public int Revision { get; private set; }

    bool IFeatureCollection.IsReadOnly => false;

    public object? this[Type key]
    {
        get => IndexOf(key) is >= 0 and var index ? added[index].Value : key.IsInstanceOfType(this) ? this : null;
        set
        {
            Revision++;
            if (IndexOf(key) is >= 0 and var index)
            {
                added[index] = new(key, value);
            }
            else
            {
                added.Add(new(key, value));
            }
        }
    }

    public TFeature? Get<TFeature>() =>
        IndexOf(typeof(TFeature)) is >= 0 and var index ? (TFeature?)added[index].Value : this is TFeature own ? own : default;

    public void Set<TFeature>(TFeature? instance) => this[typeof(TFeature)] = instance;

    public IEnumerator<KeyValuePair<Type, object>> GetEnumerator() =>
        (from type in GetType().GetInterfaces().Union(added.Select(feature => feature.Key))
         where this[type] is not null
         select KeyValuePair.Create(type, this[type]!)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int IndexOf(Type key)
    {
        var features = CollectionsMarshal.AsSpan(added);
        var index = features.Length - 1;
        while (index >= 0 && !ReferenceEquals(features[index].Key, key))
        {
            index--;
        }

        return index;
    }

    private void ResetFeatures()
    {
        added.Clear();
        Revision++;
    }
}
