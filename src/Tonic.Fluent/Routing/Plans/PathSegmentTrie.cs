using Tonic.Fluent.Model;
using Tonic.Fluent.Uris;

namespace Tonic.Fluent.Routing;

/// <summary>A tree of the text in URIs, which narrows any number of them down to the few that a path may match.</summary>
internal sealed class PathSegmentTrie
{
    private readonly Node _root;
    private readonly CandidateRoutes _none;

    public PathSegmentTrie(IEnumerable<MatchableEndpoint> endpoints, PlanningContext context)
    {
        _root = new([.. endpoints], depth: 0, context);
        _none = new([], context);
    }

    public CandidateRoutes Find(ReadOnlySpan<char> path) => _root.Find(path[..UriMatcher.TrimmedLength(path)]) ?? _none;

    private static CandidateRoutes? Union(CandidateRoutes? first, CandidateRoutes? second)
    {
        if (first is null)
        {
            return second;
        }

        return second is null ? first : first.Union(second);
    }

    private sealed class Node
    {
        private readonly Dictionary<string, Node>.AlternateLookup<ReadOnlySpan<char>>? _bySegment;
        private readonly Dictionary<string, Node>.AlternateLookup<ReadOnlySpan<char>>? _byPrefix;
        private readonly int[] _prefixLengths;

        /// <summary>For the URIs whose next segment starts with no text.</summary>
        private readonly Node? _anySegment;

        /// <summary>The URIs that end here.</summary>
        private readonly CandidateRoutes? _ending;

        /// <summary>The URIs that may take anything from here on.</summary>
        private readonly CandidateRoutes? _open;

        public Node(MatchableEndpoint[] endpoints, int depth, PlanningContext context)
        {
            var byKind = endpoints.ToLookup(endpoint => KindOf(endpoint.Uri.Pattern, depth));
            _bySegment = Branches(byKind[Kind.WholeText], depth, context);
            _byPrefix = Branches(byKind[Kind.Prefix], depth, context);
            _prefixLengths = [.. (_byPrefix?.Dictionary.Keys.AsEnumerable() ?? []).Select(prefix => prefix.Length).Distinct().Order()];
            _anySegment = byKind.Contains(Kind.AnySegment) ? new([.. byKind[Kind.AnySegment]], depth + 1, context) : null;
            _ending = byKind.Contains(Kind.Ending) ? new(byKind[Kind.Ending], context) : null;
            _open = byKind.Contains(Kind.Open) ? new(byKind[Kind.Open], context) : null;
        }

        private enum Kind
        {
            WholeText,
            Prefix,
            AnySegment,
            Ending,
            Open,
        }

        public CandidateRoutes? Find(ReadOnlySpan<char> path)
        {
            if (path.IsEmpty)
            {
                return Union(_open, _ending);
            }

            var end = 1;
            while (end < path.Length && path[end] != '/')
            {
                end++;
            }

            var segment = path[1..end];
            var found = Union(_open, _anySegment?.Find(path[end..]));
            if (_bySegment is { } bySegment && bySegment.TryGetValue(segment, out var next))
            {
                found = Union(found, next.Find(path[end..]));
            }

            foreach (var length in _prefixLengths)
            {
                if (length <= segment.Length && _byPrefix!.Value.TryGetValue(segment[..length], out next))
                {
                    found = Union(found, next.Find(path[end..]));
                }
            }

            return found;
        }

        private static Kind KindOf(UriPattern uri, int depth)
        {
            if (depth < uri.Head.Length && UriPattern.LiteralOf(uri.Head[depth]) is not null)
            {
                return Kind.WholeText;
            }

            if (TextAt(uri, depth).Length > 0)
            {
                return Kind.Prefix;
            }

            if (depth < uri.Head.Length)
            {
                return Kind.AnySegment;
            }

            return uri.Tail.Length == 0 ? Kind.Ending : Kind.Open;
        }

        /// <summary>The text that a segment is sure to start with.</summary>
        private static string TextAt(UriPattern uri, int depth)
        {
            if (depth < uri.Head.Length)
            {
                return UriPattern.PrefixOf(uri.Head[depth]);
            }

            return depth == uri.Head.Length ? uri.TailPrefix : "";
        }

        private static Dictionary<string, Node>.AlternateLookup<ReadOnlySpan<char>>? Branches(
            IEnumerable<MatchableEndpoint> endpoints, int depth, PlanningContext context)
        {
            if (!endpoints.Any())
            {
                return null;
            }

            return endpoints.GroupBy(endpoint => TextAt(endpoint.Uri.Pattern, depth), StringComparer.OrdinalIgnoreCase)
                .ToDictionary(alike => alike.Key, alike => new Node([.. alike], depth + 1, context), StringComparer.OrdinalIgnoreCase)
                .GetAlternateLookup<ReadOnlySpan<char>>();
        }
    }
}
