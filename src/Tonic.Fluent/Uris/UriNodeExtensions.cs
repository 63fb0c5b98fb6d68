using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>Questions about a syntax tree that need no path, and edits to one.</summary>
internal static class UriNodeExtensions
{
    /// <summary>Stands for "any number" of slashes. It is more than a route pattern can have.</summary>
    public const int Unbounded = 100;

    public static IEnumerable<UriNode> Descendants(this IEnumerable<UriNode> nodes) =>
        nodes.SelectMany(node => node switch
        {
            OptionalPart optional => optional.Body.Descendants().Prepend(node),
            Group group => group.Branches.SelectMany(branch => branch).Descendants().Prepend(node),
            Repeat repeat => Descendants([repeat.Body]).Prepend(node),
            _ => [node],
        });

    /// <summary>In the order in which they open.</summary>
    public static IEnumerable<UriCapture> Captures(this IEnumerable<UriNode> nodes) =>
        nodes.Descendants().Select(OwnCapture).OfType<UriCapture>();

    public static UriCapture? OwnCapture(this UriNode node) => (node as Placeholder)?.Capture ?? (node as Group)?.Capture;

    public static bool CanBeEmpty(this UriNode node) => node switch
    {
        OptionalPart or ZeroWidth or Backreference => true,
        Group group => group.IsLookaround || group.Branches.Any(branch => branch.All(CanBeEmpty)),
        Repeat repeat => repeat.Min == 0 || repeat.Body.CanBeEmpty(),
        _ => false,
    };

    public static int MaxSlashes(this IEnumerable<UriNode> nodes) => Math.Min(Unbounded, nodes.Sum(node => node switch
    {
        Slash or CharSet { HasSlash: true } => 1,
        Placeholder { SpansSegments: true } or Backreference => Unbounded,
        OptionalPart optional => optional.Body.MaxSlashes(),
        Group { IsLookaround: false } group => group.Branches.Max(MaxSlashes),
        Repeat repeat => MaxSlashes([repeat.Body]) * Math.Min(Unbounded, repeat.Max ?? Unbounded),
        _ => 0,
    }));

    /// <summary>The slashes that stand in the URI's text. Of a group's branches, only the one with the most counts.</summary>
    public static int WrittenSlashes(this IEnumerable<UriNode> nodes) => nodes.Sum(node => node switch
    {
        Slash => 1,
        OptionalPart optional => optional.Body.WrittenSlashes(),
        Group group => group.Branches.Max(WrittenSlashes),
        Repeat repeat => WrittenSlashes([repeat.Body]),
        _ => 0,
    });

    /// <summary>Whether every text that the node takes, other than the empty one, starts with a slash.</summary>
    public static bool AlwaysStartsWithSlash(this UriNode node) => node switch
    {
        Slash => true,
        OptionalPart optional => SequenceAlwaysStartsWithSlash(optional.Body),
        Group { IsLookaround: false } group => group.Branches.All(SequenceAlwaysStartsWithSlash),
        Repeat repeat => repeat.Body.AlwaysStartsWithSlash(),
        _ => false,
    };

    /// <summary>Whether some text that the node takes starts with a slash that is written in it.</summary>
    public static bool MayStartWithSlash(this UriNode node) => node switch
    {
        Slash => true,
        OptionalPart optional => SequenceMayStartWithSlash(optional.Body),
        Group { IsLookaround: false } group => group.Branches.Any(SequenceMayStartWithSlash),
        Repeat repeat => repeat.Body.MayStartWithSlash(),
        _ => false,
    };

    /// <summary>Cuts a URI at each place where a segment is sure to end.</summary>
    public static List<UriNode[]> SplitAtSegments(this UriNode[] nodes)
    {
        List<UriNode[]> pieces = [];
        var end = nodes.Length;
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            // A node that may be left out makes a sure cut only if another cut, or the end, comes right after it.
            var isLastOfPiece = end == i + 1;
            var startsSegment = nodes[i].AlwaysStartsWithSlash() && (isLastOfPiece || !nodes[i].CanBeEmpty());
            if (i == 0 || startsSegment)
            {
                pieces.Add(nodes[i..end]);
                end = i;
            }
        }

        pieces.Reverse();
        return pieces;
    }

    /// <summary>Makes an optional part of a node and the separator before it, which is taken from the list.</summary>
    public static OptionalPart MakeOptional(this List<UriNode> nodes, UriNode node, bool onlyAtEnd)
    {
        if (nodes is not [.., Slash or Text { Value: "." or "-" }])
        {
            return new([node], onlyAtEnd);
        }

        var separator = nodes[^1];
        nodes.RemoveAt(nodes.Count - 1);
        return new([separator, node], onlyAtEnd);
    }

    public static UriNode[] MergeAdjacentText(this IEnumerable<UriNode> nodes)
    {
        List<UriNode> joined = [];
        foreach (var node in nodes)
        {
            if (node is Text text && joined is [.., Text last] && last.IgnoreCase == text.IgnoreCase)
            {
                joined[^1] = last with { Value = last.Value + text.Value };
            }
            else
            {
                joined.Add(node);
            }
        }

        return [.. joined];
    }

    private static bool SequenceMayStartWithSlash(UriNode[] nodes)
    {
        var skippable = nodes.TakeWhile(CanBeEmpty).Count();
        return nodes.Take(skippable + 1).Any(MayStartWithSlash);
    }

    private static bool SequenceAlwaysStartsWithSlash(UriNode[] nodes) =>
        nodes is [var first, ..] && first.AlwaysStartsWithSlash() && !first.CanBeEmpty();
}
