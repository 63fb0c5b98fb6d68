using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Tonic.Fluent.Binding.Text;

namespace Tonic.Fluent.Binding.Forms;

/// <summary>Functions that make the collections and dictionaries which a form object can hold.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimSuppression.Reason)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = TrimSuppression.Reason)]
internal static class CollectionFactories
{
    // A type that is added here must be added to the generator's ConcreteCollectionMap.InForms too.
    private static readonly Dictionary<Type, Type> Implementations = new()
    {
        [typeof(ISet<>)] = typeof(HashSet<>),
        [typeof(IReadOnlySet<>)] = typeof(HashSet<>),
        [typeof(IImmutableSet<>)] = typeof(ImmutableHashSet<>),
        [typeof(IImmutableList<>)] = typeof(ImmutableList<>),
        [typeof(IImmutableQueue<>)] = typeof(ImmutableQueue<>),
        [typeof(IImmutableStack<>)] = typeof(ImmutableStack<>),
        [typeof(IDictionary<,>)] = typeof(Dictionary<,>),
        [typeof(IReadOnlyDictionary<,>)] = typeof(ReadOnlyDictionary<,>),
        [typeof(IImmutableDictionary<,>)] = typeof(ImmutableDictionary<,>),
    };

    // The method that adds one item, for the types that are no ICollection<T> to add to.
    private static readonly Dictionary<Type, string> AddMethods = new()
    {
        [typeof(Queue<>)] = "Enqueue",
        [typeof(Stack<>)] = "Push",
        [typeof(ConcurrentBag<>)] = "Add",
        [typeof(ConcurrentQueue<>)] = "Enqueue",
        [typeof(ConcurrentStack<>)] = "Push",
        [typeof(ImmutableArray<>)] = "Add",
        [typeof(ImmutableList<>)] = "Add",
        [typeof(ImmutableHashSet<>)] = "Add",
        [typeof(ImmutableSortedSet<>)] = "Add",
        [typeof(ImmutableQueue<>)] = "Enqueue",
        [typeof(ImmutableStack<>)] = "Push",
        [typeof(ImmutableDictionary<,>)] = "Add",
        [typeof(ImmutableSortedDictionary<,>)] = "Add",
    };

    /// <summary>Null if such a collection cannot be made.</summary>
    public static Func<List<object?>, object>? OfCollection(Type declared)
    {
        if (ListFactory.ItemTypeOf(declared) is not null)
        {
            return ListFactory.FactoryOf(declared);
        }

        var type = ImplementationOf(declared);
        if (DefinitionOf(type) == typeof(ReadOnlyCollection<>))
        {
            var wrapper = type.GetConstructors()[0];
            var createList = ListFactory.FactoryOf(wrapper.GetParameters()[0].ParameterType);
            return items => wrapper.Invoke([createList(items)]);
        }

        var fill = FillerOf(type, typeof(ICollection<>));
        return fill is null ? null : items => fill(items.Select(item => new[] { item }));
    }

    /// <summary>Null if such a dictionary cannot be made.</summary>
    public static Func<OrderedDictionary<object, object?>, object>? OfDictionary(Type declared)
    {
        var type = ImplementationOf(declared);
        if (DefinitionOf(type) == typeof(ReadOnlyDictionary<,>))
        {
            var wrapper = type.GetConstructors()[0];
            var createDictionary = OfDictionary(wrapper.GetParameters()[0].ParameterType)!;
            return entries => wrapper.Invoke([createDictionary(entries)]);
        }

        var fill = FillerOf(type, typeof(IDictionary<,>));
        return fill is null ? null : entries => fill(entries.Select(entry => new[] { entry.Key, entry.Value }));
    }

    private static Type DefinitionOf(Type type) => type.IsConstructedGenericType ? type.GetGenericTypeDefinition() : type;

    private static Type ImplementationOf(Type type) =>
        Implementations.TryGetValue(DefinitionOf(type), out var definition) ? definition.MakeGenericType(type.GenericTypeArguments) : type;

    /// <summary>A function that starts an empty collection, and calls its method for adding with each list of arguments.</summary>
    private static Func<IEnumerable<object?[]>, object>? FillerOf(Type type, Type mutableInterface)
    {
        MethodInfo? addMethod;
        object? empty = null;
        if (AddMethods.TryGetValue(DefinitionOf(type), out var addName))
        {
            addMethod = type.GetMethod(addName);
            empty = type.GetField("Empty")?.GetValue(null) ?? type.GetProperty("Empty")?.GetValue(null);
        }
        else
        {
            addMethod = BindingReflection.InterfaceOf(type, mutableInterface)?.GetMethod("Add");
        }

        var constructor = type.IsAbstract ? null : type.GetConstructor(Type.EmptyTypes);
        if (addMethod is null || (constructor is null && empty is null))
        {
            return null;
        }

        var add = MethodInvoker.Create(addMethod);
        return additions =>
        {
            var collection = empty ?? constructor!.Invoke(null);
            foreach (var arguments in additions)
            {
                // An immutable collection returns its successor, and any other nothing.
                collection = add.Invoke(collection, arguments.AsSpan()) ?? collection;
            }

            return collection;
        };
    }
}
