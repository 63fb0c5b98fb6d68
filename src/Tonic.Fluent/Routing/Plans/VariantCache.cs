using System.Collections.Concurrent;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Gives all plans the same variant, and so the same endpoint, for the same choice. Only the mapping decides what a key can hold, so
/// clients cannot make this grow.
/// </summary>
internal sealed class VariantCache
{
    private readonly ConcurrentDictionary<(Route Route, VariantKey Key), Variant> _variants = new();

    public Variant GetOrCreate(Route route, VariantKey key) => _variants.GetOrAdd((route, key), each => new(each.Route, each.Key));
}
