using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Binding.Content;

/// <summary>
/// The one way that JSON, XML and plain text become a value: read whole, decode, parse. A parser that was given pieces would go over a
/// long string again with each piece, could not look for more faults after the first, and would hand converters values cut in two.
/// </summary>
internal static class TextContentReader
{
    public static async ValueTask<BindingResult> ReadAsync(HttpRequest request, TextSyntax syntax, IContentParser parser)
    {
        ContentCoding.RefuseIfUntouched(request);
        var label = Charsets.Of(request.ContentType);
        using var content = await RequestBody.ReadAsync(request);
        var result = TextDecoder.TryDecode(content, label, syntax, out var complaint)
            ? parser.Parse(content)
            : ContentResult.Unreadable(complaint);
        if (result.IsUnreadable)
        {
            ContentCoding.RefuseIfNamed(request);
        }

        return new(result.Value, result.Faults);
    }
}
