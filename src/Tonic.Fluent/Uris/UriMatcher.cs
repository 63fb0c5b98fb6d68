using System.Runtime.CompilerServices;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>Matches paths against a URI, constraints included, and names the values.</summary>
internal sealed class UriMatcher
{
    private readonly UriPart[] _head;
    private readonly UriPart? _tail;
    private readonly (int Position, IRouteConstraint Constraint)[] _constraints;

    /// <param name="pattern">The URI.</param>
    /// <param name="policies">Resolves constraints by name.</param>
    /// <param name="spareNames">Names for the unnamed groups, in order.</param>
    public UriMatcher(UriPattern pattern, ParameterPolicyFactory policies, IEnumerable<string>? spareNames = null)
    {
        Pattern = pattern;
        Names = NamesOf(pattern.Captures, new(spareNames ?? []));

        // These look beyond their own segment, so one regex must see the whole path.
        var asOne = pattern.Nodes.Descendants().Any(node => node is Anchor or Backreference or Group { IsLookaround: true });
        _head = asOne ? [] : Array.ConvertAll(pattern.Head, segment => new UriPart(segment, pattern.Captures));
        _tail = asOne || pattern.Tail.Length > 0 ? new(asOne ? pattern.Nodes : pattern.Tail, pattern.Captures) : null;
        _constraints = [.. pattern.Captures.SelectMany((capture, i) => Resolve(capture, policies).Select(constraint => (i, constraint)))];
    }

    public UriPattern Pattern { get; }

    /// <summary>The route value that each capture goes to.</summary>
    public string[] Names { get; }

    public IEnumerable<IRouteConstraint> ConstraintsOf(int position) =>
        _constraints.Where(entry => entry.Position == position).Select(entry => entry.Constraint);

    /// <summary>The length of a path without its trailing slash.</summary>
    public static int EndOf(ReadOnlySpan<char> path) => path is [.., '/'] ? path.Length - 1 : path.Length;

    /// <param name="http">For the constraints.</param>
    /// <param name="path">As ASP.NET Core gives it: decoded, but for <c>%2F</c>.</param>
    /// <param name="values">Null if the URI has no captures.</param>
    /// <param name="marked">To decode the values' slashes: the path with <see cref="EncodedSlashes"/> marked.</param>
    /// <exception cref="System.Text.RegularExpressions.RegexMatchTimeoutException">See <see cref="BoundedRegex"/>.</exception>
    public bool Match(HttpContext http, string path, out RouteValueDictionary? values, string? marked = null)
    {
        values = null;

        // Not stackalloc, which would keep the JIT from optimising this method for the routes that it sees.
        var few = default(InlineArray4<Range?>);
        Span<Range?> ranges = Names.Length <= 4 ? few : new Range?[Names.Length];
        var end = EndOf(path);
        var position = 0;
        foreach (var segment in _head)
        {
            var start = ++position;

            // Segments are too short for a vectorised search to pay.
            while (position < end && path[position] != '/')
            {
                position++;
            }

            if (position == start || !segment.Match(http, path, start, position - start, ranges))
            {
                return false;
            }
        }

        if (!(_tail?.Match(http, path, position, end - position, ranges) ?? position == end))
        {
            return false;
        }

        values = Names.Length == 0 ? null : Values(marked ?? path, end, ranges, decodes: marked is not null);
        return _constraints.Length == 0 || Satisfies(http, values!);
    }

    private static string[] NamesOf(Capture[] captures, Queue<string> spare)
    {
        string Unused(string name) =>
            captures.Any(capture => name.Equals(capture.Name, StringComparison.OrdinalIgnoreCase)) ? Unused($"{name}_") : name;

        return [.. captures.Select((capture, i) => capture.Name ?? (spare.TryDequeue(out var name) ? name : Unused($"arg{i}")))];
    }

    private static IEnumerable<IRouteConstraint> Resolve(Capture capture, ParameterPolicyFactory policies)
    {
        try
        {
            return [.. capture.Policies.Select(policy => BoundedRegexConstraint.For(policy) ?? policies.Create(capture.Template, policy))
                .OfType<IRouteConstraint>()];
        }
        catch (Exception error) when (error is InvalidOperationException or RouteCreationException or ArgumentException)
        {
            throw new UriSyntaxException(
                $"a constraint on {capture.Name} cannot be used. {error.Message} Correct it, or add it to RouteOptions.ConstraintMap.");
        }
    }

    private RouteValueDictionary Values(string source, int end, Span<Range?> ranges, bool decodes)
    {
        var values = new KeyValuePair<string, object?>[Names.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var capture = Pattern.Captures[i];
            object? value = ranges[i] switch
            {
                { } range when !capture.IsCatchAll => source[range],
                { } range when range.Start.Value < end => range.End.Value == end ? source[range.Start..] : source[range],
                _ => capture.Template?.Default,
            };
            value = decodes && value is string text ? EncodedSlashes.Decode(text) : value;
            values[i] = value is null ? default : new(Names[i], value);
        }

        return RouteValueDictionary.FromArray(values);
    }

    private bool Satisfies(HttpContext http, RouteValueDictionary values)
    {
        foreach (var (position, constraint) in _constraints)
        {
            var applies = values.ContainsKey(Names[position]) || Pattern.Captures[position].IsCatchAll;
            if (applies && !constraint.Match(http, route: null, Names[position], values, RouteDirection.IncomingRequest))
            {
                return false;
            }
        }

        return true;
    }
}
