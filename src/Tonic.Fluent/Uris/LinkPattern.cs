using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing.Patterns;
using static Microsoft.AspNetCore.Routing.Patterns.RoutePatternFactory;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>The route pattern that ASP.NET Core sees on a route's endpoint, for <c>LinkGenerator</c>, traces and metrics.</summary>
internal static class LinkPattern
{
    public static RoutePattern Of(UriMatcher uri)
    {
        var template = UriTemplate.FormsOf(uri).First();
        var optional = uri.Pattern.Nodes.Reverse().TakeWhile(node => node is Option or Repeat { Min: 0 }).Captures().ToHashSet();
        List<List<RoutePatternPart>> segments = [];
        var text = "";
        foreach (var part in template.Parts)
        {
            if (part.IsSlash || segments.Count == 0)
            {
                segments.Add([]);
            }

            if (part.IsValue)
            {
                var isOptional = part.Position >= 0 && optional.Contains(uri.Pattern.Captures[part.Position]);
                var parameter = Parameter(uri, part, isOptional);
                if (isOptional && segments[^1] is [.., RoutePatternLiteralPart { Content: [.. var stem, '.'] }] segment)
                {
                    // ASP.NET Core leaves a dot out along with an optional value only if it is a separator.
                    segment.RemoveAt(segment.Count - 1);
                    segment.AddRange(stem.Length == 0 ? [SeparatorPart(".")] : [LiteralPart(stem), SeparatorPart(".")]);
                }

                segments[^1].Add(parameter);
                text += Written(uri, part, parameter);
            }
            else
            {
                segments[^1].AddRange(part.IsSlash ? [] : [LiteralPart(part.Text.Replace("?", "%3F"))]);
                text += part.Text;
            }
        }

        return Pattern(text.Length == 0 ? "/" : text, segments.Where(parts => parts.Count > 0).Select(Segment));
    }

    private static RoutePatternParameterPart Parameter(UriMatcher uri, UriTemplate.Part part, bool isOptional)
    {
        var capture = part.Position < 0 ? null : uri.Pattern.Captures[part.Position];
        if (part.Value!.MaxSlashes() > 0 && capture?.IsCatchAll != true)
        {
            // Only the parser can make a catch-all that keeps its slashes.
            return Parse($"{{**{part.Text}}}").Parameters[0];
        }

        if (capture?.Template is { } template)
        {
            return template.IsCatchAll ? template : ParameterPart(template.Name, template.Default, template.ParameterKind, capture.Policies
                .Select(policy => BoundedRegexConstraint.For(policy) is { } bounded ? ParameterPolicy(bounded) : policy));
        }

        var selfContained = part.Value is not [Placeholder] && !part.Value!.Descendants().Any(node => node is Backreference);
        return ParameterPart(
            part.Text,
            @default: null,
            isOptional ? RoutePatternParameterKind.Optional : RoutePatternParameterKind.Standard,
            selfContained ? [ParameterPolicy(new BoundedRegexConstraint(RegexWriter.Pattern(part.Value!, []), RegexOptions.None))] : []);
    }

    /// <summary>As ASP.NET Core would show it, so that a route keeps its <c>http.route</c> when it moves here.</summary>
    private static string Written(UriMatcher uri, UriTemplate.Part part, RoutePatternParameterPart parameter)
    {
        var policies = part.Position < 0 ? [] : uri.Pattern.Captures[part.Position].Policies;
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
