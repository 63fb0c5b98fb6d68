using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>A whole URI, prefixes included: a head of single segments, then a tail that can span them or be left out.</summary>
internal sealed class UriPattern
{
    /// <summary>ASP.NET Core's route patterns can have no more.</summary>
    public const int MaxSegments = 28;

    public UriPattern(UriNode[] prefix, UriNode[] own)
    {
        Nodes = RequireInnerOptionalParts([.. prefix, .. own]);
        Captures = [.. Nodes.Captures()];
        PrefixCaptureCount = prefix.Captures().Count();
        var pieces = Nodes.SplitAtSegments();
        Head = [.. pieces.TakeWhile(IsSegment).Select(piece => piece[1..])];
        Tail = [.. pieces.Skip(Head.Length).SelectMany(piece => piece)];
        Shape = UriShapeWriter.ShapeOf(Nodes);
        Specificity = UriSpecificity.Of(Nodes);
    }

    public UriNode[] Nodes { get; }

    public UriSyntaxVersion SyntaxVersion { get; init; }

    public UriCapture[] Captures { get; }

    /// <summary>How many of the captures belong to groups and mounts.</summary>
    public int PrefixCaptureCount { get; }

    /// <summary>The leading segments, without their slashes. Each takes exactly one non-empty segment of a path.</summary>
    public UriNode[][] Head { get; }

    public UriNode[] Tail { get; }

    /// <summary>The URI apart from notation and parameter names.</summary>
    public string Shape { get; }

    /// <summary>In ordinal order, the more specific URI comes first.</summary>
    public string Specificity { get; }

    /// <summary>The text that the tail's first segment is sure to start with.</summary>
    public string TailPrefix => Tail is [Slash, Text text, ..] ? text.Value : "";

    public static string? LiteralOf(UriNode[] segment) => segment is [Text text] ? text.Value : null;

    public static string PrefixOf(UriNode[] segment) => segment is [Text text, ..] ? text.Value : "";

    /// <summary>Whether the URI has a slash at the start of a capture.</summary>
    public bool HasOwnLeadingSlash(int captureIndex) =>
        Nodes.Descendants().First(node => node.OwnCapture() == Captures[captureIndex]).MayStartWithSlash();

    /// <summary>Throws for what the grammar allows in each part of a URI, but not in the whole.</summary>
    public UriPattern Validate()
    {
        var names = Captures.Select(capture => capture.Name).OfType<string>();
        var counts = names.CountBy(name => name, StringComparer.OrdinalIgnoreCase);
        if (counts.FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new UriSyntaxException($"it has two values named {twice}. Rename one.");
        }

        return Nodes.WrittenSlashes() <= MaxSegments
            ? this
            : throw new UriSyntaxException($"it has more than {MaxSegments} segments. Take the last ones with /*name.");
    }

    private static bool IsSegment(UriNode[] piece) =>
        piece is [Slash, .. var body] && body.MaxSlashes() == 0 && !body.All(UriNodeExtensions.CanBeEmpty);

    /// <summary>A part that is optional only at the end becomes required where something required follows it.</summary>
    private static UriNode[] RequireInnerOptionalParts(UriNode[] nodes)
    {
        var lastRequired = Array.FindLastIndex(nodes, node => node is not OptionalPart);
        List<UriNode> result = [];
        foreach (var (i, node) in nodes.Index())
        {
            if (i < lastRequired && node is OptionalPart { OnlyAtEnd: true } optional)
            {
                result.AddRange(optional.Body);
            }
            else
            {
                result.Add(node);
            }
        }

        return result.MergeAdjacentText();
    }
}
