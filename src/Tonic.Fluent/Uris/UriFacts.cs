using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>What can be told about a syntax tree without a path.</summary>
internal static class UriFacts
{
    /// <summary>Stands for "any number" of slashes. It is more than a route pattern can have.</summary>
    public const int Many = 100;

    public static IEnumerable<UriNode> Descendants(this IEnumerable<UriNode> nodes) =>
        nodes.SelectMany(node => node switch
        {
            Option option => option.Body.Descendants().Prepend(node),
            Group group => group.Branches.SelectMany(branch => branch).Descendants().Prepend(node),
            Repeat repeat => Descendants([repeat.Body]).Prepend(node),
            _ => [node],
        });

    /// <summary>In the order in which they open.</summary>
    public static IEnumerable<Capture> Captures(this IEnumerable<UriNode> nodes) =>
        nodes.Descendants().Select(OwnCapture).OfType<Capture>();

    public static Capture? OwnCapture(this UriNode node) => (node as Placeholder)?.Capture ?? (node as Group)?.Capture;

    public static bool CanBeEmpty(this UriNode node) => node switch
    {
        Option or Anchor or Backreference => true,
        Group group => group.IsLookaround || group.Branches.Any(branch => branch.All(CanBeEmpty)),
        Repeat repeat => repeat.Min == 0 || repeat.Body.CanBeEmpty(),
        _ => false,
    };

    public static int MaxSlashes(this IEnumerable<UriNode> nodes) => Math.Min(Many, nodes.Sum(node => node switch
    {
        Slash or CharSet { HasSlash: true } => 1,
        Placeholder { Spans: true } or Backreference => Many,
        Option option => option.Body.MaxSlashes(),
        Group { IsLookaround: false } group => group.Branches.Max(MaxSlashes),
        Repeat repeat => MaxSlashes([repeat.Body]) * Math.Min(Many, repeat.Max ?? Many),
        _ => 0,
    }));

    /// <summary>The slashes that stand in the URI's text. Of a group's branches, only the one with the most counts.</summary>
    public static int WrittenSlashes(this IEnumerable<UriNode> nodes) => nodes.Sum(node => node switch
    {
        Slash => 1,
        Option option => option.Body.WrittenSlashes(),
        Group group => group.Branches.Max(WrittenSlashes),
        Repeat repeat => WrittenSlashes([repeat.Body]),
        _ => 0,
    });

    /// <summary>Whether any text that the node takes starts with a slash.</summary>
    public static bool StartsWithSlash(this UriNode node) => node switch
    {
        Slash => true,
        Option option => Leads(option.Body),
        Group { IsLookaround: false } group => group.Branches.All(Leads),
        Repeat repeat => repeat.Body.StartsWithSlash(),
        _ => false,
    };

    /// <summary>Whether some text that the node takes starts with a slash that is written in it.</summary>
    public static bool MayStartWithSlash(this UriNode node) => node switch
    {
        Slash => true,
        Option option => MayLead(option.Body),
        Group { IsLookaround: false } group => group.Branches.Any(MayLead),
        Repeat repeat => repeat.Body.MayStartWithSlash(),
        _ => false,
    };

    /// <summary>Cuts a URI at each place where a segment is sure to end.</summary>
    public static List<UriNode[]> Pieces(this UriNode[] nodes)
    {
        List<UriNode[]> pieces = [];
        var end = nodes.Length;
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            if (i == 0 || (nodes[i].StartsWithSlash() && (!nodes[i].CanBeEmpty() || end == i + 1)))
            {
                pieces.Add(nodes[i..end]);
                end = i;
            }
        }

        pieces.Reverse();
        return pieces;
    }

    private static bool MayLead(UriNode[] nodes) => nodes.Take(nodes.TakeWhile(CanBeEmpty).Count() + 1).Any(MayStartWithSlash);

    private static bool Leads(UriNode[] nodes) => nodes is [var first, ..] && first.StartsWithSlash() && !first.CanBeEmpty();
}
