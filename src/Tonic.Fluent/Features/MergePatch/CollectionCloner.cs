using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>Copies one of the platform's mutable collections by its own constructor, which keeps its comparer.</summary>
internal static class CollectionCloner
{
    private const DynamicallyAccessedMemberTypes Used =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.PublicProperties;

    private const string TrimJustification = "The members of each type in Copyable are kept.";

    private static readonly Type[] Copyable =
    [
        typeof(List<>), typeof(HashSet<>), typeof(SortedSet<>), typeof(Queue<>), typeof(LinkedList<>), typeof(ObservableCollection<>),
        typeof(Dictionary<,>), typeof(SortedDictionary<,>), typeof(SortedList<,>), typeof(OrderedDictionary<,>),
        typeof(ConcurrentDictionary<,>),
    ];

    /// <summary>Null for any other type.</summary>
    [DynamicDependency(Used, typeof(List<>))]
    [DynamicDependency(Used, typeof(HashSet<>))]
    [DynamicDependency(Used, typeof(SortedSet<>))]
    [DynamicDependency(Used, typeof(Queue<>))]
    [DynamicDependency(Used, typeof(LinkedList<>))]
    [DynamicDependency(Used, typeof(ObservableCollection<>))]
    [DynamicDependency(Used, typeof(Dictionary<,>))]
    [DynamicDependency(Used, typeof(SortedDictionary<,>))]
    [DynamicDependency(Used, typeof(SortedList<,>))]
    [DynamicDependency(Used, typeof(OrderedDictionary<,>))]
    [DynamicDependency(Used, typeof(ConcurrentDictionary<,>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimJustification)]
    public static object? Clone(object original)
    {
        if (original is Array array)
        {
            return array.Clone();
        }

        var type = original.GetType();
        if (!type.IsGenericType || !Copyable.Contains(type.GetGenericTypeDefinition()))
        {
            return null;
        }

        object?[] arguments = type.GetProperty("Comparer") is { } comparer ? [original, comparer.GetValue(original)] : [original];
        return Array.Find(type.GetConstructors(), constructor => Takes(constructor, arguments))?.Invoke(arguments);
    }

    private static bool Takes(ConstructorInfo constructor, object?[] arguments)
    {
        var parameters = constructor.GetParameters();
        return parameters.Length == arguments.Length
            && parameters.Zip(arguments).All(pair => pair.First.ParameterType.IsInstanceOfType(pair.Second));
    }
}
