using System.Collections.Concurrent;

namespace Tonic.Fluent.Routing;

/// <summary>
/// Keeps the parts of a plan that requests have needed. The mapping bounds the keys, but their combinations can be very many and
/// clients choose among them, so past a limit nothing more is kept.
/// </summary>
internal sealed class BoundedCache<TKey, TValue>
    where TKey : notnull
    where TValue : class
{
    private const int Limit = 1024;

    private Entry? _first;
    private ConcurrentDictionary<TKey, TValue>? _more;
    private int _count;

    public TValue? Find(TKey key)
    {
        if (_first is { } first && EqualityComparer<TKey>.Default.Equals(first.Key, key))
        {
            return first.Value;
        }

        return _more is not null && _more.TryGetValue(key, out var value) ? value : null;
    }

    public TValue Keep(TKey key, TValue value)
    {
        var isFirst = Interlocked.CompareExchange(ref _first, new(key, value), null) is null;
        if (isFirst || _count >= Limit)
        {
            return value;
        }

        Interlocked.Increment(ref _count);
        return LazyInitializer.EnsureInitialized(ref _more, () => new(concurrencyLevel: 1, capacity: 4)).GetOrAdd(key, value);
    }

    private sealed record Entry(TKey Key, TValue Value);
}
