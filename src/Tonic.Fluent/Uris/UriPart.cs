using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>Matches one segment of a path, or its tail, and uses a regex only as far as it must.</summary>
internal sealed class UriPart
{
    private readonly string? _literal;
    private readonly BoundedRegex? _regex;

    /// <summary>The position of a capture that takes the whole part, or -1.</summary>
    private readonly int _whole = -1;

    /// <summary>The positions of the captures that the regex's groups hold.</summary>
    private readonly int[] _groups = [];

    public UriPart(UriNode[] nodes, Capture[] all)
    {
        if (nodes is [Text text])
        {
            _literal = text.Value;
            return;
        }

        Capture[] captures = [.. nodes.Captures()];
        if (nodes is [var only] && only.OwnCapture() is { } capture && !nodes.Descendants().Any(node => node is Backreference))
        {
            _whole = Array.IndexOf(all, capture);
            captures = captures[1..];
        }

        _regex = nodes is [Placeholder] ? null : new(RegexWriter.Pattern(nodes, captures));
        _groups = Array.ConvertAll(captures, inner => Array.IndexOf(all, inner));
    }

    public bool Match(HttpContext http, string path, int start, int length, Span<Range?> values)
    {
        if (_literal is not null)
        {
            var text = path.AsSpan(start, length);
            return text.SequenceEqual(_literal) || text.Equals(_literal, StringComparison.OrdinalIgnoreCase);
        }

        if (_whole >= 0)
        {
            values[_whole] = start..(start + length);
        }

        return _regex is null || (_groups.Length == 0
            ? _regex.IsMatch(http, path, start, length)
            : Capture(_regex.Match(http, path, start, length), values));
    }

    private bool Capture(System.Text.RegularExpressions.Match match, Span<Range?> values)
    {
        for (var i = 0; i < _groups.Length && match.Success; i++)
        {
            if (match.Groups[i + 1] is { Success: true } group)
            {
                values[_groups[i]] = group.Index..(group.Index + group.Length);
            }
        }

        return match.Success;
    }
}
