using Microsoft.AspNetCore.Routing.Patterns;
using static Tonic.Fluent.Uris.UriNode;

namespace Tonic.Fluent.Uris;

/// <summary>Brings placeholders, and whole ASP.NET Core route patterns, into the syntax tree.</summary>
internal static class RoutePatternConverter
{
    /// <summary>Braces in a constraint may be doubled, as ASP.NET Core wants them, or not.</summary>
    public static RoutePatternParameterPart ParseTemplate(string written)
    {
        var inner = written[1..^1].Replace("{{", "{").Replace("}}", "}").Replace("{", "{{").Replace("}", "}}");
        try
        {
            return RoutePatternFactory.Parse($"{{{inner}}}").Parameters[0];
        }
        catch (Exception error) when (error is RoutePatternException or ArgumentException or InvalidOperationException)
        {
            throw new UriSyntaxException(Rfc6570ExpressionParser.FaultOf(written)
                ?? $"\"{written}\" is not a placeholder. {error.Message} Write it as {{name}} or {{name:constraint}}.");
        }
    }

    public static void AddTemplate(List<UriNode> nodes, RoutePatternParameterPart part)
    {
        var placeholder = new Placeholder(new(part.Name, part), part.IsCatchAll);
        var optional = part.IsOptional || part.IsCatchAll || (part.Default is not null && nodes is [.., Slash]);

        // A whole segment can be left out only at the end of a URI, but the ".{ext?}" of a segment anywhere.
        var endsSegment = part.IsOptional && nodes is [.., not Slash, Text { Value: "." }];
        nodes.Add(optional ? nodes.MakeOptional(placeholder, onlyAtEnd: !endsSegment) : placeholder);
    }

    /// <summary>The tree for a group's prefix, or for another endpoint of the app.</summary>
    public static UriNode[] From(RoutePattern pattern)
    {
        List<UriNode> nodes = [];
        foreach (var segment in pattern.PathSegments)
        {
            nodes.Add(new Slash());
            foreach (var part in segment.Parts)
            {
                if (part is not RoutePatternParameterPart parameter)
                {
                    var content = part is RoutePatternLiteralPart literal ? literal.Content : ((RoutePatternSeparatorPart)part).Content;
                    nodes.Add(new Text(content, IgnoreCase: true));
                }
                else if (pattern.RequiredValues.GetValueOrDefault(parameter.Name) is string { Length: > 0 } required)
                {
                    // MVC's {controller} and {action} stand for one text in each endpoint.
                    var text = new Text(required, IgnoreCase: true);
                    var isDefault = required.Equals(parameter.Default as string, StringComparison.OrdinalIgnoreCase);
                    nodes.Add(isDefault ? nodes.MakeOptional(text, onlyAtEnd: true) : text);
                }
                else
                {
                    AddTemplate(nodes, parameter);
                }
            }
        }

        return nodes.MergeAdjacentText();
    }
}
