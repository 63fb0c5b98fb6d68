using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>Matches one segment of a path, or its tail, and uses a regex only as far as it must.</summary>
internal sealed class SegmentMatcher
{
    private readonly string? _literal;
    private readonly ComplexSegmentMatcher? _complex;
    private readonly TimeLimitedRegex? _regex;

    /// <summary>The index of a capture that takes the whole part, or -1.</summary>
    private readonly int _wholeCapture = -1;

    /// <summary>The indexes of the captures that the regex's groups hold.</summary>
    private readonly int[] _groupCaptures = [];

    public SegmentMatcher(UriNode[] nodes, UriCapture[] all)
    {
        _literal = UriPattern.LiteralOf(nodes);
        _complex = ComplexSegmentMatcher.Of(nodes, all);
        if (_literal is not null || _complex is not null)
        {
            return;
        }

        UriCapture[] captures = [.. nodes.Captures()];
        var whole = nodes.Length == 1 ? nodes[0].OwnCapture() : null;
        if (whole is not null && !nodes.Descendants().Any(node => node is Backreference))
        {
            _wholeCapture = Array.IndexOf(all, whole);
            captures = captures[1..];
        }

        _regex = nodes is [Placeholder] ? null : new(RegexWriter.Pattern(nodes, captures));
        _groupCaptures = Array.ConvertAll(captures, inner => Array.IndexOf(all, inner));
    }

    /// <summary>Most paths have the letter case of the mapping, which is quicker to confirm.</summary>
    public static bool IsText(ReadOnlySpan<char> segment, string text) =>
        segment.SequenceEqual(text) || segment.Equals(text, StringComparison.OrdinalIgnoreCase);

    public bool Match(HttpContext http, string path, int start, int length, Span<Range?> values)
    {
        if (_literal is not null)
        {
            return IsText(path.AsSpan(start, length), _literal);
        }

        if (_complex is not null)
        {
            return _complex.Match(path, start, length, values);
        }

        if (_wholeCapture >= 0)
        {
            values[_wholeCapture] = start..(start + length);
        }

        if (_regex is null)
        {
            return true;
        }

        if (_groupCaptures.Length == 0)
        {
            return _regex.IsMatch(http, path, start, length);
        }

        return TryReadGroups(_regex.Match(http, path, start, length), values);
    }

    private bool TryReadGroups(System.Text.RegularExpressions.Match match, Span<Range?> values)
    {
        for (var i = 0; i < _groupCaptures.Length && match.Success; i++)
        {
            if (match.Groups[i + 1] is { Success: true } group)
            {
                values[_groupCaptures[i]] = group.Index..(group.Index + group.Length);
            }
        }

        return match.Success;
    }
}
