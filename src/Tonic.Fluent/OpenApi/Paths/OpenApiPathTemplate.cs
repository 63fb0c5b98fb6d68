using Microsoft.AspNetCore.Routing.Patterns;

namespace Tonic.Fluent.OpenApi;

/// <summary>A path as an OpenAPI document writes it.</summary>
internal sealed class OpenApiPathTemplate
{
    /// <param name="parts">Text, or the name of a value.</param>
    public OpenApiPathTemplate(IReadOnlyList<(string Text, bool IsValue)> parts)
    {
        var text = string.Concat(parts.Select(part => part.IsValue ? $"{{{part.Text}}}" : Escape(part.Text))).TrimStart('/');
        Relative = text.StartsWith('~') ? $"%7E{text[1..]}" : text;
        Names = [.. parts.Where(part => part.IsValue).Select(part => part.Text)];
        Key = string.Concat(parts.Select(part => part.IsValue ? "{}" : Escape(part.Text))).TrimStart('/').ToUpperInvariant();
    }

    /// <summary>Without its first slash, and in a form that OpenAPI generators can parse as a route pattern.</summary>
    public string Relative { get; }

    public string[] Names { get; }

    /// <summary>The same for paths that differ only in names and letter case, of which a document may hold one.</summary>
    public string Key { get; }

    /// <summary>The path of one of the app's other endpoints; null if it is not a route pattern.</summary>
    public static OpenApiPathTemplate? Parse(string? relativePath)
    {
        if (relativePath is null)
        {
            return null;
        }

        try
        {
            var segments = RoutePatternFactory.Parse(relativePath).PathSegments;
            return new([.. segments.SelectMany(segment => segment.Parts.Select(PartOf).Prepend(("/", false)))]);
        }
        catch (RoutePatternException)
        {
            return null;
        }
    }

    private static (string, bool) PartOf(RoutePatternPart part) => part switch
    {
        RoutePatternParameterPart parameter => (parameter.Name, true),
        RoutePatternLiteralPart literal => (literal.Content, false),
        _ => (((RoutePatternSeparatorPart)part).Content, false),
    };

    private static string Escape(string text) =>
        string.Concat(text.Select(each => each is '{' or '}' or '?' or '#' ? $"%{(int)each:X2}" : $"{each}"));
}
