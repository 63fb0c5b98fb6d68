using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Tonic.Fluent.Binding.Text;

/// <summary>Arrays, <see cref="List{T}"/> and its interfaces: the collections that bind wherever text does.</summary>
internal static class ListFactory
{
    // A type that is added here must be added to the generator's ConcreteCollectionMap.Lists too.
    private static readonly Type[] Definitions =
    [
        typeof(List<>), typeof(IList<>), typeof(ICollection<>), typeof(IEnumerable<>), typeof(IReadOnlyList<>),
        typeof(IReadOnlyCollection<>),
    ];

    /// <summary>Null if the type is none of these.</summary>
    public static Type? ItemTypeOf(Type type)
    {
        if (type.IsSZArray)
        {
            return type.GetElementType();
        }

        return type.IsConstructedGenericType && Definitions.Contains(type.GetGenericTypeDefinition()) ? type.GenericTypeArguments[0] : null;
    }

    /// <summary>A function that makes the collection of its items.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = TrimSuppression.Reason)]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = TrimSuppression.Reason)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = TrimSuppression.Reason)]
    public static Func<List<object?>, object> FactoryOf(Type type)
    {
        if (type.IsArray)
        {
            return items => ToArray(type, items);
        }

        var listType = type.IsInterface ? typeof(List<>).MakeGenericType(type.GenericTypeArguments) : type;
        var constructor = ConstructorInvoker.Create(listType.GetConstructor(Type.EmptyTypes)!);
        return items => Fill((IList)constructor.Invoke(), items);
    }

    private static Array ToArray(Type arrayType, List<object?> items)
    {
        var array = Array.CreateInstanceFromArrayType(arrayType, items.Count);
        for (var i = 0; i < items.Count; i++)
        {
            array.SetValue(items[i], i);
        }

        return array;
    }

    private static IList Fill(IList list, List<object?> items)
    {
        foreach (var item in items)
        {
            list.Add(item);
        }

        return list;
    }
}
