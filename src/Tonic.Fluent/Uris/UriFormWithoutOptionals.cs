using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>
/// One form of a URI, in which each optional part is filled or left out, such as <c>/events/{number}</c>: text and named values only.
/// </summary>
internal sealed class UriFormWithoutOptionals
{
    private const int MaxForms = 32;

    private UriFormWithoutOptionals(List<Part> parts) => Parts = parts;

    /// <summary>A slash is a part of its own.</summary>
    public IReadOnlyList<Part> Parts { get; }

    /// <summary>A form for each choice of optional parts, the fullest first.</summary>
    public static IEnumerable<UriFormWithoutOptionals> FormsOf(UriMatcher uri) =>
        Expand(uri.Pattern.Nodes).Take(MaxForms).Select(form => FromNodes(form, uri))
            .DistinctBy(form => string.Concat(form.Parts.Select(part => part.IsValue ? "{}" : part.Text)));

    public override string ToString() =>
        Parts.Count == 0 ? "/" : string.Concat(Parts.Select(part => part.IsValue ? $"{{{part.Text}}}" : part.Text));

    private static List<UriNode[]> Expand(UriNode[] nodes)
    {
        List<UriNode[]> forms = [[]];
        foreach (var node in nodes)
        {
            var longer = from form in forms from more in Expand(node) select (UriNode[])[.. form, .. more];
            forms = [.. longer.Take(MaxForms)];
        }

        return forms;
    }

    private static IEnumerable<UriNode[]> Expand(UriNode node) => node switch
    {
        ZeroWidth or Group { IsLookaround: true } => [[]],
        OptionalPart optional => Expand(optional.Body).Append([]),
        Repeat { Min: 0 } repeat when repeat.Max == 1 || repeat.AlwaysStartsWithSlash() => Expand(repeat.Body).Append([]),
        Repeat repeat when repeat.AlwaysStartsWithSlash() || repeat.Body.OwnCapture() is not null => Expand(repeat.Body),
        Group group when group.AlwaysStartsWithSlash() => group.Branches.SelectMany(Expand),
        Group { Capture: null } group when group.Branches.Length == 1 || UriNodeExtensions.Captures([group]).Any() =>
            group.Branches.SelectMany(Expand),
        _ => [[node]],
    };

    private static UriFormWithoutOptionals FromNodes(UriNode[] form, UriMatcher uri)
    {
        List<Part> parts = [];
        var unnamed = 0;
        var ignoringCase = form.Select(node => node is Text text ? text with { IgnoreCase = true } : node);
        foreach (var node in ignoringCase.MergeAdjacentText())
        {
            if (node is Slash or Text)
            {
                parts.Add(new((node as Text)?.Value ?? "/", Value: null));
            }
            else if (node.OwnCapture() is { } capture)
            {
                var captureIndex = Array.IndexOf(uri.Pattern.Captures, capture);
                parts.Add(new(uri.Names[captureIndex], [node], captureIndex));
            }
            else if (parts is [.., { IsValue: true, HasCapture: false } last])
            {
                parts[^1] = last with { Value = [.. last.Value!, node] };
            }
            else
            {
                parts.Add(new(NextUnusedName(uri, ref unnamed), [node]));
            }
        }

        return new(parts is [.., { IsSlash: true }] ? parts[..^1] : parts);
    }

    private static string NextUnusedName(UriMatcher uri, ref int count)
    {
        do
        {
            count++;
        }
        while (uri.Names.Contains($"part{count}", StringComparer.OrdinalIgnoreCase));

        return $"part{count}";
    }

    /// <param name="Text">The text, or the name of the value.</param>
    /// <param name="Value">What the value must match; null for text.</param>
    /// <param name="CaptureIndex">Its index among the URI's captures; -1 for text, and for a regex outside any group.</param>
    public sealed record Part(string Text, UriNode[]? Value, int CaptureIndex = -1)
    {
        public bool IsValue => Value is not null;

        public bool HasCapture => CaptureIndex >= 0;

        public bool IsSlash => !IsValue && Text == "/";
    }
}
