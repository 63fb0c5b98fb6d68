using System.Runtime.CompilerServices;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Routing;

/// <summary>What each <c>When</c> has said in one request, so that it is asked once however many routes share it.</summary>
internal struct WhenResultCache
{
    private const int Few = 4;

    private InlineArray4<ICondition> _conditions;
    private InlineArray4<bool> _results;
    private int _count;
    private Dictionary<ICondition, bool>? _more;

    /// <summary>Null if it has not been asked.</summary>
    public readonly bool? Find(ICondition condition)
    {
        for (var i = 0; i < _count; i++)
        {
            if (_conditions[i] == condition)
            {
                return _results[i];
            }
        }

        return _more is not null && _more.TryGetValue(condition, out var holds) ? holds : null;
    }

    public void Add(ICondition condition, bool holds)
    {
        if (_count < Few)
        {
            _conditions[_count] = condition;
            _results[_count] = holds;
            _count++;
        }
        else
        {
            _more ??= new(ReferenceEqualityComparer.Instance);
            _more[condition] = holds;
        }
    }

    /// <summary>The headers that these conditions have read; null if none.</summary>
    public readonly string? Vary()
    {
        string? names = null;
        for (var i = 0; i < _count; i++)
        {
            names = VaryHeader.Merge(names, _conditions[i].Vary);
        }

        return _more is null ? names : VaryHeader.Join([names, .. _more.Keys.Select(condition => condition.Vary)]);
    }
}
