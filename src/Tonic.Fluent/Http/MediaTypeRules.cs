namespace Tonic.Fluent.Http;

/// <summary>Which media types are JSON or text. Each is given by its essence: its <c>type/subtype</c>, in lower case.</summary>
internal static class MediaTypeRules
{
    public static bool IsJson(string essence) =>
        essence is "application/json" or "text/json" || essence.EndsWith("+json", StringComparison.Ordinal);

    public static bool IsText(string essence) =>
        essence.StartsWith("text/", StringComparison.Ordinal) || IsJson(essence) || essence.EndsWith("+xml", StringComparison.Ordinal)
        || essence is "application/xml" or "application/javascript" or "application/yaml" or "application/x-ndjson";

    /// <summary>The essence of a <c>Content-Type</c>, or null if it has none.</summary>
    public static string? EssenceOf(ReadOnlySpan<char> contentType)
    {
        var essence = HeaderValueParser.Take(ref contentType, ';');
        return MediaRange.TryParse(essence, out _) ? essence.ToString().ToLowerInvariant() : null;
    }
}
