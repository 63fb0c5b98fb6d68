using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Formatters;

/// <summary>A built-in formatter. It parses content that has been read whole, and gives its faults as values.</summary>
internal interface IContentParserFactory
{
    IContentParser ParserFor(Type type, IServiceProvider services);

    /// <summary>For when an app's own formatter calls this one, by which time the text is UTF-8.</summary>
    static async ValueTask<object?> ReadAsync(IContentParserFactory formatter, HttpRequest request, Type type)
    {
        using var utf8 = await RequestBytesReader.ReadAsync(request);
        return formatter.ParserFor(type, request.HttpContext.RequestServices).Parse(utf8).ValueOrThrow();
    }
}
