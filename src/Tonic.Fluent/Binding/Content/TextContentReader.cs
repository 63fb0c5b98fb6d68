using System.Text;
using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Binding.Content;

/// <summary>
/// The one way that JSON, XML and plain text become a value: read whole, decode, parse. A parser that was given pieces would go over a
/// long string again with each piece, could not look for more faults after the first, and would hand converters values cut in two.
/// </summary>
internal static class TextContentReader
{
    public static ValueTask<BindingResult> ReadAsync(HttpRequest request, string? contentType, TextSyntax syntax, IContentParser parser)
    {
        ContentEncodingCheck.RefuseIfUntouched(request);
        var label = Charsets.Of(contentType);
        var reading = RequestBody.ReadAsync(request);
        return reading.IsCompletedSuccessfully
            ? new(Parse(reading.Result, request, label, syntax, parser))
            : ParseWhenReadAsync(reading, request, label, syntax, parser);
    }

    private static async ValueTask<BindingResult> ParseWhenReadAsync(
        ValueTask<ContentBuffer> reading, HttpRequest request, Encoding? label, TextSyntax syntax, IContentParser parser) =>
        Parse(await reading, request, label, syntax, parser);

    private static BindingResult Parse(ContentBuffer sent, HttpRequest request, Encoding? label, TextSyntax syntax, IContentParser parser)
    {
        using var content = sent;
        var result = TextDecoder.TryDecode(content, label, syntax, out var complaint)
            ? parser.Parse(content)
            : ContentResult.Unreadable(complaint);
        if (result.IsUnreadable)
        {
            ContentEncodingCheck.RefuseIfNamed(request);
        }

        return new(result.Value, result.Faults);
    }
}
