using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.AspNetCore.Routing.Patterns;
using static Microsoft.AspNetCore.Routing.Patterns.RoutePatternFactory;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>
/// For a URI that a route pattern cannot express, coarser patterns that let through every path it might match, and few others.
/// </summary>
internal static class CoarsePatternFactory
{
    /// <summary>None if the URI's own pattern does the job.</summary>
    public static IEnumerable<RoutePattern> Create(UriPattern uri, bool takesSuffixes)
    {
        var needsWiderPattern = uri.Tail.Length > 0 || !uri.Head.All(IsExpressible);
        if (needsWiderPattern)
        {
            yield return Pattern([.. uri.Head.Select(Coarse), .. Tail(uri)]);
        }
        else if (takesSuffixes)
        {
            yield return Pattern(uri.Head.Select(Coarse));
        }

        if (takesSuffixes && uri.Head is [.. var leading, var last])
        {
            yield return Pattern([.. leading.Select(Coarse), Any(leading.Length, UriPattern.PrefixOf(last))]);
        }
    }

    private static bool IsExpressible(UriNode[] segment) => segment is [Placeholder] || Literal(segment) is not null;

    private static string? Literal(UriNode[] segment) => UriPattern.LiteralOf(segment) is { } text && !text.Contains('?') ? text : null;

    private static RoutePatternPathSegment Coarse(UriNode[] segment, int index) =>
        Literal(segment) is { } text ? Segment(LiteralPart(text)) : Any(index, UriPattern.PrefixOf(segment));

    private static RoutePatternPathSegment[] Tail(UriPattern uri)
    {
        var index = uri.Head.Length;
        var count = uri.Tail.MaxSlashes();

        // Only a catch-all takes an empty segment, which a regex may allow.
        var hasRegex = uri.Tail.Descendants().Any(node => node is not (Slash or Text or Placeholder or OptionalPart));
        var needsCatchAll = hasRegex || index + count > UriPattern.MaxSegments;
        if (!needsCatchAll)
        {
            var segments = new RoutePatternPathSegment[count];
            for (var i = 0; i < count; i++)
            {
                var prefix = i == 0 ? uri.TailPrefix : "";
                segments[i] = Any(index + i, prefix, RoutePatternParameterKind.Optional);
            }

            return segments;
        }

        return uri.TailPrefix.Length == 0 || index + 2 > UriPattern.MaxSegments
            ? [Any(index, "", RoutePatternParameterKind.CatchAll)]
            : [Any(index, uri.TailPrefix), Any(index + 1, "", RoutePatternParameterKind.CatchAll)];
    }

    private static RoutePatternPathSegment Any(
        int index, string prefix, RoutePatternParameterKind kind = RoutePatternParameterKind.Standard) =>
        Segment(ParameterPart(
            $"segment{index}", @default: null, kind, prefix.Length == 0 ? [] : [ParameterPolicy(new StartsWith(prefix))]));

    /// <summary>Keeps a pattern out of the branches for other routes' text, which would otherwise each get a copy of it.</summary>
    private sealed class StartsWith(string prefix) : IParameterLiteralNodeMatchingPolicy
    {
        public bool MatchesLiteral(string parameterName, string literal) => literal.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);
    }
}
