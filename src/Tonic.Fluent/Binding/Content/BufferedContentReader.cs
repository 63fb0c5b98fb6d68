using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Binding.Content;

/// <summary>
/// The one way that JSON, XML and plain text become a value: read whole, decode, parse. A parser that was given pieces would go over a
/// long string again with each piece, could not look for more faults after the first, and would hand converters values cut in two.
/// </summary>
internal static class BufferedContentReader
{
    public static ValueTask<BindingResult> ReadAsync(HttpRequest request, string? contentType, TextSyntax syntax, IContentParser parser)
    {
        ContentEncodingCheck.ThrowIfStillEncoded(request);
        var charset = CharsetLookup.Resolve(contentType);
        var pending = RequestBytesReader.ReadAsync(request);
        return pending.IsCompletedSuccessfully
            ? new(Parse(pending.Result, request, charset, syntax, parser))
            : ParseWhenReadAsync(pending, request, charset, syntax, parser);
    }

    private static async ValueTask<BindingResult> ParseWhenReadAsync(
        ValueTask<ContentBuffer> pending, HttpRequest request, ResolvedCharset? charset, TextSyntax syntax, IContentParser parser) =>
        Parse(await pending, request, charset, syntax, parser);

    private static BindingResult Parse(
        ContentBuffer sent, HttpRequest request, ResolvedCharset? charset, TextSyntax syntax, IContentParser parser)
    {
        using var content = sent;
        var result = Utf8Transcoder.TryDecode(content, charset, syntax, out var complaint)
            ? parser.Parse(content)
            : ContentParseResult.Unreadable(complaint);
        if (result.IsUnreadable)
        {
            ContentEncodingCheck.ThrowIfCodingDeclared(request);
        }

        return new(result.Value, result.Faults);
    }
}
