namespace Tonic.Fluent.Bodies;

/// <summary>Reads a <c>Content-Type</c> leniently, where the platform's parser gives up at one stray character.</summary>
internal static class ContentTypes
{
    private const string Utf8Parameter = "charset=utf-8";

    public static TextSyntax SyntaxOf(ReadOnlySpan<char> contentType)
    {
        var mediaType = TakePart(ref contentType);
        var suffix = mediaType[(mediaType.LastIndexOfAny('/', '+') + 1)..];
        return suffix.Equals("json", StringComparison.OrdinalIgnoreCase) ? TextSyntax.Json
            : suffix.Equals("xml", StringComparison.OrdinalIgnoreCase) ? TextSyntax.Xml
            : TextSyntax.Other;
    }

    /// <summary>The first charset, without its quotes; empty if there is none.</summary>
    public static ReadOnlySpan<char> CharsetOf(ReadOnlySpan<char> contentType)
    {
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

    public static bool IsPlainUtf8(ReadOnlySpan<char> contentType)
    {
        while (!contentType.IsEmpty)
        {
            var part = TakePart(ref contentType);
            if (IsCharset(part) && !part.Equals(Utf8Parameter, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The same type and parameters, with any charset replaced by UTF-8.</summary>
    public static string? AsUtf8(string? contentType)
    {
        if (IsPlainUtf8(contentType))
        {
            return contentType;
        }

        var parts = new List<string>();
        for (var rest = contentType.AsSpan(); !rest.IsEmpty;)
        {
            var part = TakePart(ref rest);
            if (!part.IsEmpty && !IsCharset(part))
            {
                parts.Add(part.ToString());
            }
        }

        parts.Add(Utf8Parameter);
        return string.Join("; ", parts);
    }

    private static bool IsCharset(ReadOnlySpan<char> part) =>
        part.StartsWith("charset", StringComparison.OrdinalIgnoreCase) && part["charset".Length..].TrimStart() is ['=', ..];

    private static ReadOnlySpan<char> TakePart(scoped ref ReadOnlySpan<char> rest)
    {
        var end = 0;
        for (var quoted = false; end < rest.Length && (quoted || rest[end] != ';'); end++)
        {
            if (rest[end] == '"')
            {
                quoted = !quoted;
            }
            else if (quoted && rest[end] == '\\' && end + 1 < rest.Length)
            {
                end++;
            }
        }

        var part = rest[..end].Trim();
        rest = rest[Math.Min(end + 1, rest.Length)..];
        return part;
    }
}
