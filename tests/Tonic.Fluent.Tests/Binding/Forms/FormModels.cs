using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Runtime.Serialization;
using Microsoft.AspNetCore.Mvc;
using Tonic.Fluent.Tests.Binding.Text;

namespace Tonic.Fluent.Tests.Binding.Forms;

/// <summary>The kinds of type that minimal APIs make from a form.</summary>
internal static class FormModels
{
    public static Delegate Echo<T>()
        where T : class => ([FromForm] T? model) => Dump(model);

    /// <summary>Writes all of a value, with the type of each collection.</summary>
    public static string Dump(object? value)
    {
        switch (value)
        {
            case null or string or bool or char or IFormattable:
                return Twins.Show(value);
            case IFormFile file:
                return $"file {file.FileName}";
            case IEnumerable<IFormFile> files:
                return $"[{string.Join(", ", files.Select(Dump))}]";
            case IEnumerable items when value.GetType().Name.Contains("Dictionary") || value.GetType().Name.Contains("HashSet"):
                return $"{value.GetType().Name}[{string.Join(", ", items.Cast<object>().Select(Dump).Order(StringComparer.Ordinal))}]";
            case IEnumerable items:
                return $"{value.GetType().Name}[{string.Join(", ", items.Cast<object>().Select(Dump))}]";
            default:
                var properties = value.GetType().GetProperties().Where(property => property.GetIndexParameters().Length == 0);
                return $"{{{string.Join(", ", properties.Select(property => $"{property.Name}: {Dump(property.GetValue(value))}"))}}}";
        }
    }

    public struct Size
    {
        public int Width { get; set; }

        public string Unit { get; set; }
    }

    public sealed class Box<T>
    {
        public string Label { get; set; }

        public T V { get; set; }
    }

    public sealed class Scalars
    {
        public string Text { get; set; }

        public int Count { get; set; }

        public long? Big { get; set; }

        public decimal Price { get; init; }

        public bool Done { get; set; }

        public char Letter { get; set; }

        public Wash Wash { get; set; }

        public Rights? Rights { get; set; }

        public DateTime At { get; set; }

        public DateTimeOffset? When { get; set; }

        public DateOnly Day { get; set; }

        public TimeSpan Span { get; set; }

        public Guid Id { get; set; }

        public Uri Link { get; set; }

        public TextTypes.ExplicitlyParsed Own { get; set; }
    }

    public sealed record Line([property: DataMember(Name = "sku_code")] string Sku, int Count)
    {
        public string Note { get; set; }
    }

    public class Party
    {
        public string Name { get; set; }

        public string Code { get; set; }
    }

    public sealed class Order : Party
    {
        public new int Code { get; set; }

        [DataMember(Name = "ship.to")]
        public Party Receiver { get; set; }

        [DataMember(Name = "user[mail]")]
        public string Mail { get; set; }

        [DataMember(IsRequired = true)]
        public string Unnamed { get; set; }

        [IgnoreDataMember]
        public string Secret { get; set; }

        public string Fixed { get; private set; }

        public Size Size { get; set; }

        public List<Line> Lines { get; set; }

        public Dictionary<string, Party> Parties { get; set; }

        public int[][] Grid { get; set; }

        public Point Point { get; set; }

        public string this[int index]
        {
            get => "";
            set => Fixed = value;
        }
    }

    public sealed class Demanding
    {
        public required string Name { get; set; }

        [DataMember(Name = "n", IsRequired = true)]
        public int Count { get; set; }

        public string Note { get; set; }
    }

    public sealed class Node
    {
        public string Name { get; set; }

        public Node Next { get; set; }

        public List<Node> Children { get; set; }
    }

    public sealed class Point
    {
        public int X { get; set; }

        public static bool TryParse(string text, out Point point)
        {
            point = new() { X = text.Length };
            return true;
        }
    }

    public sealed class Upload
    {
        public string Name { get; set; }

        public IFormFile Photo { get; set; }

        public IReadOnlyList<IFormFile> Pages { get; set; }

        public List<IFormFile> Scans { get; set; }

        public Box<IFormFileCollection> All { get; set; }
    }

    public sealed class Bag : Collection<int>;

    public static Delegate[] Collections =>
    [
        Of<int[]>(), Of<int?[]>(), Of<string[]>(), Of<List<int>>(), Of<IList<int>>(), Of<ICollection<int>>(), Of<IEnumerable<int>>(),
        Of<IReadOnlyList<int>>(), Of<IReadOnlyCollection<int>>(), Of<ISet<int>>(), Of<IReadOnlySet<int>>(), Of<HashSet<int>>(),
        Of<SortedSet<int>>(), Of<LinkedList<int>>(), Of<Bag>(), Of<ObservableCollection<int>>(), Of<ReadOnlyCollection<int>>(),
        Of<Queue<int>>(), Of<Stack<int>>(), Of<ConcurrentQueue<int>>(), Of<ConcurrentStack<int>>(), Of<ConcurrentBag<int>>(),
        Of<ImmutableArray<int>>(), Of<ImmutableList<int>>(), Of<ImmutableHashSet<int>>(), Of<ImmutableSortedSet<int>>(),
        Of<ImmutableQueue<int>>(), Of<ImmutableStack<int>>(), Of<IImmutableList<int>>(), Of<IImmutableSet<int>>(),
        Of<IImmutableQueue<int>>(), Of<IImmutableStack<int>>(),
    ];

    public static Delegate[] Dictionaries =>
    [
        Of<Dictionary<int, int>>(), Of<Dictionary<string, int?>>(), Of<IDictionary<int, string>>(), Of<IReadOnlyDictionary<int, int>>(),
        Of<ReadOnlyDictionary<int, int>>(), Of<SortedList<int, int>>(), Of<SortedDictionary<int, int>>(),
        Of<ConcurrentDictionary<int, int>>(), Of<ImmutableDictionary<int, int>>(), Of<ImmutableSortedDictionary<int, int>>(),
        Of<IImmutableDictionary<int, int>>(), Of<Dictionary<string, object>>(),
    ];

    private static Delegate Of<T>() => Echo<Box<T>>();
}
