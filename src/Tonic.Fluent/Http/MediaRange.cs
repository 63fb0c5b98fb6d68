namespace Tonic.Fluent.Http;

/// <summary>The <c>type/subtype</c> of an entry in <c>Accept</c>, or of <c>Content-Type</c>.</summary>
internal readonly ref struct MediaRange
{
    private MediaRange(ReadOnlySpan<char> type, ReadOnlySpan<char> subtype)
    {
        Type = type;
        Subtype = subtype;
    }

    public ReadOnlySpan<char> Type { get; }

    public ReadOnlySpan<char> Subtype { get; }

    public static bool TryParse(ReadOnlySpan<char> text, out MediaRange range)
    {
        if (text is "*")
        {
            text = "*/*";
        }

        var slash = text.IndexOf('/');
        range = slash < 0 ? default : new(text[..slash], text[(slash + 1)..]);
        var areTokens = HeaderValueParser.IsToken(range.Type) && HeaderValueParser.IsToken(range.Subtype);
        return areTokens && (range.Type is not "*" || range.Subtype is "*");
    }
}
