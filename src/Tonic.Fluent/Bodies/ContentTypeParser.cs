using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Bodies;

/// <summary>Reads a <c>Content-Type</c> leniently, where the platform's parser gives up at one stray character.</summary>
internal static class ContentTypeParser
{
    public static TextSyntax SyntaxOf(ReadOnlySpan<char> contentType)
    {
        var mediaType = TakePart(ref contentType);
        var suffix = mediaType[(mediaType.LastIndexOfAny('/', '+') + 1)..];
        if (suffix.Equals("json", StringComparison.OrdinalIgnoreCase))
        {
            return TextSyntax.Json;
        }

        return suffix.Equals("xml", StringComparison.OrdinalIgnoreCase) ? TextSyntax.Xml : TextSyntax.Other;
    }

    /// <summary>The first charset, without its quotes; empty if there is none.</summary>
    public static ReadOnlySpan<char> CharsetOf(ReadOnlySpan<char> contentType)
    {
        // The media type itself holds no quotes, so it can be passed over quickly.
        var parameters = contentType.IndexOf(';');
        contentType = parameters < 0 ? [] : contentType[(parameters + 1)..];
        while (!contentType.IsEmpty)
        {
            var part = TakePart(ref contentType);
            if (IsCharset(part))
            {
                return part[(part.IndexOf('=') + 1)..].Trim(" \t\"'");
            }
        }

        return [];
    }

    /// <summary>The same type, with any charset replaced by UTF-8, and without the parameters that the platform cannot parse.</summary>
    public static string? AsUtf8(string? contentType)
    {
        if (contentType?.Contains(';') != true)
        {
            return contentType;
        }

        var rest = contentType.AsSpan();
        List<string> parts = [TakePart(ref rest).ToString()];
        while (!rest.IsEmpty)
        {
            var part = TakePart(ref rest);
            if (!IsCharset(part) && NameValueHeaderValue.TryParse(part.ToString(), out _))
            {
                parts.Add(part.ToString());
            }
        }

        return string.Join("; ", CharsetOf(contentType).IsEmpty ? parts : parts.Append("charset=utf-8"));
    }

    private static bool IsCharset(ReadOnlySpan<char> part) =>
        part.StartsWith("charset", StringComparison.OrdinalIgnoreCase) && part["charset".Length..].TrimStart() is ['=', ..];

    private static ReadOnlySpan<char> TakePart(scoped ref ReadOnlySpan<char> rest)
    {
        var end = 0;
        var quoted = false;
        while (end < rest.Length && (quoted || rest[end] != ';'))
        {
            if (rest[end] == '"')
            {
                quoted = !quoted;
            }
            else if (quoted && rest[end] == '\\' && end + 1 < rest.Length)
            {
                end++;
            }

            end++;
        }

        var part = rest[..end].Trim();
        rest = rest[Math.Min(end + 1, rest.Length)..];
        return part;
    }
}
