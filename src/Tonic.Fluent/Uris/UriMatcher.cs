using System.Runtime.CompilerServices;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>Matches paths against a URI, constraints included, and names the values.</summary>
internal sealed class UriMatcher
{
    private readonly SegmentMatcher[] _head;
    private readonly SegmentMatcher? _tail;
    private readonly (int CaptureIndex, IRouteConstraint Constraint)[] _constraints;

    /// <param name="pattern">The URI.</param>
    /// <param name="policies">Resolves constraints by name.</param>
    /// <param name="spareNames">Names for the unnamed groups, in order.</param>
    public UriMatcher(UriPattern pattern, ParameterPolicyFactory policies, IEnumerable<string>? spareNames = null)
    {
        Pattern = pattern;
        Names = NamesOf(pattern.Captures, new(spareNames ?? []));
        CapturesWithFormerName = Array.FindAll(pattern.Captures, capture => capture.FormerName is not null);

        // These look beyond their own segment, so one regex must see the whole path.
        var needsWholePath = pattern.Nodes.Descendants().Any(node => node is ZeroWidth or Backreference or Group { IsLookaround: true });
        var head = needsWholePath ? [] : pattern.Head;
        var tail = needsWholePath ? pattern.Nodes : pattern.Tail;
        _head = Array.ConvertAll(head, segment => new SegmentMatcher(segment, pattern.Captures));
        _tail = tail.Length > 0 ? new(tail, pattern.Captures) : null;
        _constraints = [.. pattern.Captures.SelectMany((capture, i) => Resolve(capture, policies).Select(constraint => (i, constraint)))];
    }

    public UriPattern Pattern { get; }

    /// <summary>The route value that each capture goes to.</summary>
    public string[] Names { get; }

    /// <summary>The captures whose values also go by <see cref="FormerParameterNames"/>.</summary>
    public UriCapture[] CapturesWithFormerName { get; }

    public IEnumerable<IRouteConstraint> ConstraintsOf(int captureIndex) =>
        _constraints.Where(entry => entry.CaptureIndex == captureIndex).Select(entry => entry.Constraint);

    /// <summary>The length of a path without its trailing slash.</summary>
    public static int TrimmedLength(ReadOnlySpan<char> path) => path is [.., '/'] ? path.Length - 1 : path.Length;

    /// <summary>The place of the next slash, or of the path's end. Segments are too short for a vectorised search to pay.</summary>
    public static int EndOfSegment(ReadOnlySpan<char> path, int start)
    {
        var end = start;
        while (end < path.Length && path[end] != '/')
        {
            end++;
        }

        return end;
    }

    /// <summary>Matches a path that has no suffix.</summary>
    public bool Match(HttpContext http, string path, out RouteValueDictionary? values, string? marked = null) =>
        Match(http, path, path.Length, out values, marked);

    /// <summary>Whether a path fits the URI and its values meet their constraints.</summary>
    /// <param name="http">For the constraints.</param>
    /// <param name="path">As ASP.NET Core gives it: decoded, but for <c>%2F</c>.</param>
    /// <param name="length">How much of the path counts. The rest is a suffix.</param>
    /// <param name="values">Null if the URI has no captures.</param>
    /// <param name="marked">To decode the values' slashes: the path as <see cref="EncodedSlashDecoder.Mark"/> gives it.</param>
    /// <exception cref="System.Text.RegularExpressions.RegexMatchTimeoutException">See <see cref="TimeLimitedRegex"/>.</exception>
    public bool Match(HttpContext http, string path, int length, out RouteValueDictionary? values, string? marked)
    {
        values = null;

        // Not stackalloc, which would keep the JIT from optimising this method for the routes that it sees.
        var few = default(InlineArray4<Range?>);
        Span<Range?> ranges = Names.Length <= 4 ? few : new Range?[Names.Length];
        if (!Split(http, path, length, ranges))
        {
            return false;
        }

        values = Names.Length == 0 ? null : Values((marked ?? path).AsSpan(0, length), ranges, decodes: marked is not null);
        return _constraints.Length == 0 || Satisfies(http, values!);
    }

    public bool MatchesWithoutConstraints(HttpContext http, string path) => Split(http, path, path.Length, new Range?[Names.Length]);

    private static string[] NamesOf(UriCapture[] captures, Queue<string> spare)
    {
        var names = new string[captures.Length];
        for (var i = 0; i < names.Length; i++)
        {
            names[i] = captures[i].Name ?? (spare.Count > 0 ? spare.Dequeue() : UnusedName($"arg{i}", captures));
        }

        return names;
    }

    private static string UnusedName(string name, UriCapture[] captures)
    {
        while (Array.Exists(captures, capture => name.Equals(capture.Name, StringComparison.OrdinalIgnoreCase)))
        {
            name += "_";
        }

        return name;
    }

    private static IEnumerable<IRouteConstraint> Resolve(UriCapture capture, ParameterPolicyFactory policies)
    {
        try
        {
            return [.. capture.Policies
                .Select(policy => TimeLimitedRegexConstraint.For(policy) ?? policies.Create(capture.Template, policy))
                .OfType<IRouteConstraint>()];
        }
        catch (Exception error) when (error is InvalidOperationException or RouteCreationException or ArgumentException)
        {
            throw new UriSyntaxException(
                $"a constraint on {capture.Name} cannot be used. {error.Message} Correct it, or add it to RouteOptions.ConstraintMap.");
        }
    }

    /// <summary>Null for a capture that has taken nothing.</summary>
    private static string? TextOf(UriCapture capture, ReadOnlySpan<char> path, Range? taken)
    {
        if (taken is not { } range)
        {
            return null;
        }

        if (!capture.IsCatchAll)
        {
            return path[range].ToString();
        }

        var end = TrimmedLength(path);
        if (range.Start.Value >= end)
        {
            return null;
        }

        // A catch-all at the end keeps the trailing slash.
        return (range.End.Value == end ? path[range.Start..] : path[range]).ToString();
    }

    /// <summary>Shares the path out among the captures. False if it does not match.</summary>
    private bool Split(HttpContext http, string path, int length, Span<Range?> ranges)
    {
        var trimmed = path.AsSpan(0, TrimmedLength(path.AsSpan(0, length)));
        var position = 0;
        foreach (var segment in _head)
        {
            var start = position + 1;
            position = EndOfSegment(trimmed, start);
            if (position == start || !segment.Match(http, path, start, position - start, ranges))
            {
                return false;
            }
        }

        return _tail?.Match(http, path, position, trimmed.Length - position, ranges) ?? position == trimmed.Length;
    }

    private RouteValueDictionary Values(ReadOnlySpan<char> path, Span<Range?> ranges, bool decodes)
    {
        var values = new KeyValuePair<string, object?>[Names.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var capture = Pattern.Captures[i];
            var text = TextOf(capture, path, ranges[i]);
            if (decodes && text is not null)
            {
                text = EncodedSlashDecoder.Decode(text);
            }

            var value = text ?? capture.Template?.Default;
            values[i] = value is null ? default : new(Names[i], value);
        }

        return RouteValueDictionary.FromArray(values);
    }

    private bool Satisfies(HttpContext http, RouteValueDictionary values)
    {
        foreach (var (index, constraint) in _constraints)
        {
            var applies = values.ContainsKey(Names[index]) || Pattern.Captures[index].IsCatchAll;
            if (applies && !constraint.Match(http, route: null, Names[index], values, RouteDirection.IncomingRequest))
            {
                return false;
            }
        }

        return true;
    }
}
