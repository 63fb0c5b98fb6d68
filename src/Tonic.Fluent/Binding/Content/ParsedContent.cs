using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Binding.Content;

/// <summary>The one way that JSON, XML and plain text become a parameter's value.</summary>
internal static class ParsedContent
{
    public static async ValueTask<BindingResult> ReadAsync(HttpRequest request, TextSyntax syntax, IContentParser parser)
    {
        var http = request.HttpContext;
        ContentCoding.RefuseIfUntouched(http);
        var label = Charsets.Of(request.ContentType);
        using var sent = await RequestBody.ReadAsync(request);
        var content = TextContent.Parse(sent, label, syntax, parser);
        if (content.IsUnreadable)
        {
            ContentCoding.RefuseIfNamed(http);
        }

        return new(content.Value, content.Faults);
    }
}
