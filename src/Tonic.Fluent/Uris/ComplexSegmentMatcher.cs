using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>
/// A segment of text and <c>{templates}</c>, such as <c>{name}.{ext?}</c>, split as ASP.NET Core splits it: from the right, each text
/// at the last place where it occurs, and with no second try.
/// </summary>
internal sealed class ComplexSegmentMatcher
{
    private readonly Part[] _parts;

    /// <summary>Whether the last two parts are a dot and a value that may be left out.</summary>
    private readonly bool _endsInOptionalPart;

    private ComplexSegmentMatcher(Part[] parts, bool endsInOptionalPart)
    {
        _parts = parts;
        _endsInOptionalPart = endsInOptionalPart;
    }

    /// <summary>Null if the segment is not one that ASP.NET Core's templates can express.</summary>
    public static ComplexSegmentMatcher? Of(UriNode[] segment, UriCapture[] all)
    {
        var optional = segment[^1] as OptionalPart;
        if (optional is not (null or { Body: [Text { Value: "." }, Placeholder] }))
        {
            return null;
        }

        UriNode[] nodes = optional is null ? segment : [.. segment[..^1], .. optional.Body];
        var isTemplate = nodes.All(node =>
            node is Text { IgnoreCase: true } or Placeholder { SpansSegments: false, Capture.Template: not null });
        var alternates = nodes.Zip(nodes.Skip(1)).All(pair => (pair.First is Text) != (pair.Second is Text));
        if (nodes.Length < 2 || !isTemplate || !alternates)
        {
            return null;
        }

        var parts = Array.ConvertAll(nodes, node => new Part((node as Text)?.Value, Array.IndexOf(all, node.OwnCapture())));
        return new(parts, endsInOptionalPart: optional is not null);
    }

    public bool Match(string path, int start, int length, Span<Range?> values)
    {
        var segment = path.AsSpan(start, length);
        if (Split(_parts, segment, start, values))
        {
            return true;
        }

        if (!_endsInOptionalPart || segment[^1] == '.')
        {
            return false;
        }

        values[_parts[^1].CaptureIndex] = null;
        return Split(_parts.AsSpan(..^2), segment, start, values);
    }

    private static bool Split(ReadOnlySpan<Part> parts, ReadOnlySpan<char> segment, int offset, Span<Range?> values)
    {
        // All from here on has been given to a part.
        var end = segment.Length;
        for (var i = parts.Length - 1; i >= 0; i--)
        {
            if (parts[i].Text is not { } text)
            {
                continue;
            }

            var isLast = i == parts.Length - 1;
            var searched = isLast ? end : end - 1;
            var found = searched < 0 ? -1 : segment[..searched].LastIndexOf(text, StringComparison.OrdinalIgnoreCase);
            if (found < 0 || (isLast && found + text.Length != end))
            {
                return false;
            }

            if (!isLast)
            {
                values[parts[i + 1].CaptureIndex] = (offset + found + text.Length)..(offset + end);
            }

            end = found;
        }

        if (parts[0].Text is not null)
        {
            return end == 0;
        }

        values[parts[0].CaptureIndex] = offset..(offset + end);
        return end > 0;
    }

    /// <param name="Text">Null for a value.</param>
    /// <param name="CaptureIndex">The value's place among the URI's captures.</param>
    private readonly record struct Part(string? Text, int CaptureIndex);
}
