using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing.Patterns;
using static Microsoft.AspNetCore.Routing.Patterns.RoutePatternFactory;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>The route pattern that ASP.NET Core sees on a route's endpoint, for <c>LinkGenerator</c>, traces and metrics.</summary>
internal static class EndpointPatternFactory
{
    public static RoutePattern Create(UriMatcher uri)
    {
        var form = UriFormWithoutOptionals.FormsOf(uri).First();
        var optionalEnd = uri.Pattern.Nodes.Reverse().TakeWhile(node => node is OptionalPart or Repeat { Min: 0 });
        var optionalCaptures = optionalEnd.Captures().ToHashSet();
        List<List<RoutePatternPart>> segments = [];
        var text = "";
        foreach (var part in form.Parts)
        {
            if (part.IsSlash || segments.Count == 0)
            {
                segments.Add([]);
            }

            if (!part.IsValue)
            {
                text += part.Text;
                if (!part.IsSlash)
                {
                    segments[^1].Add(LiteralPart(part.Text.Replace("?", "%3F")));
                }

                continue;
            }

            var capture = part.HasCapture ? uri.Pattern.Captures[part.CaptureIndex] : null;
            var isOptional = capture is not null && optionalCaptures.Contains(capture);
            if (isOptional)
            {
                SplitOffDot(segments[^1]);
            }

            var parameter = ParameterFor(part, capture, isOptional);
            segments[^1].Add(parameter);
            text += TextOf(parameter, capture?.Policies ?? []);
        }

        return Pattern(text.Length == 0 ? "/" : text, segments.Where(parts => parts.Count > 0).Select(Segment));
    }

    /// <summary>ASP.NET Core leaves a dot out along with an optional value only if the dot is a separator part.</summary>
    private static void SplitOffDot(List<RoutePatternPart> segment)
    {
        if (segment is not [.., RoutePatternLiteralPart literal] || !literal.Content.EndsWith('.'))
        {
            return;
        }

        segment.RemoveAt(segment.Count - 1);
        if (literal.Content.Length > 1)
        {
            segment.Add(LiteralPart(literal.Content[..^1]));
        }

        segment.Add(SeparatorPart("."));
    }

    private static RoutePatternParameterPart ParameterFor(UriFormWithoutOptionals.Part part, UriCapture? capture, bool isOptional)
    {
        if (capture is { IsCatchAll: true })
        {
            return capture.Template!;
        }

        var value = part.Value!;
        if (value.MaxSlashes() > 0)
        {
            // Only the parser can make a catch-all that keeps its slashes.
            return Parse($"{{**{part.Text}}}").Parameters[0];
        }

        if (capture?.Template is { } template)
        {
            return ParameterPart(template.Name, template.Default, template.ParameterKind, capture.Policies.Select(WithTimeLimit));
        }

        var kind = isOptional ? RoutePatternParameterKind.Optional : RoutePatternParameterKind.Standard;
        var hasOwnRegex = value is not [Placeholder] && !value.Descendants().Any(node => node is Backreference);
        if (!hasOwnRegex)
        {
            return ParameterPart(part.Text, @default: null, kind);
        }

        var constraint = new TimeLimitedRegexConstraint(RegexWriter.Pattern(value, []), RegexOptions.None);
        return ParameterPart(part.Text, @default: null, kind, ParameterPolicy(constraint));
    }

    private static RoutePatternParameterPolicyReference WithTimeLimit(RoutePatternParameterPolicyReference policy) =>
        TimeLimitedRegexConstraint.For(policy) is { } limited ? ParameterPolicy(limited) : policy;

    /// <summary>As ASP.NET Core would show it, so that a route keeps its <c>http.route</c> when it moves here.</summary>
    private static string TextOf(RoutePatternParameterPart parameter, IReadOnlyList<RoutePatternParameterPolicyReference> policies)
    {
        var stars = parameter switch
        {
            { IsCatchAll: false } => "",
            { EncodeSlashes: true } => "*",
            _ => "**",
        };
        var end = parameter switch
        {
            { IsOptional: true } => "?",
            { Default: null } => "",
            _ => $"={parameter.Default}",
        };
        var constraints = policies.Where(policy => policy.Content is not null).Select(policy => $":{policy.Content}");
        return $"{{{stars}{parameter.Name}{string.Concat(constraints)}{end}}}";
    }
}
