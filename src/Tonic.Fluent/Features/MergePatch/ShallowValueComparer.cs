using System.Collections;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>Compares two values, and looks one level into the platform's collections.</summary>
internal static class ShallowValueComparer
{
    /// <summary>Equal, or collections of one type with equal items.</summary>
    public static bool AreSame(object? first, object? second)
    {
        if (Equals(first, second))
        {
            return true;
        }

        return first is not null && first.GetType() == second?.GetType() && IsCollection(first)
            && ((IEnumerable)first).Cast<object>().SequenceEqual(((IEnumerable)second).Cast<object>());
    }

    /// <summary>Only the platform's own, since enumerating anything else may run a query.</summary>
    public static bool IsCollection(object value) =>
        value is Array
        || (value is IEnumerable && value.GetType().Namespace is "System.Collections.Generic" or "System.Collections.ObjectModel");
}
