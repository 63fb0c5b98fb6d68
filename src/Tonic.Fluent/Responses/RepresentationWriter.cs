using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>Writes values in the media type of one variant: through its view, as they are, or with a formatter.</summary>
internal sealed class RepresentationWriter(Variant variant, FormatterSelector formatters)
{
    private const string Text = "text/plain; charset=utf-8";
    private const string Bytes = "application/octet-stream";

    private readonly RazorViewDescriptor? _view = variant.Media?.IsHtml == true ? variant.Route?.View : null;
    private readonly bool _needsBodyOfHead = variant.Route?.Features.Any(feature => feature.NeedsBodyOfHead) == true;

    /// <summary>A handler nearly always returns the same type again, and then nothing has to be looked up.</summary>
    private KnownWriter? _last;

    /// <summary>For a route that does not say what it provides.</summary>
    public static string? DefaultContentTypeOf(Type? value)
    {
        if (value is null || !ReturnTypeInspector.IsFinishedBody(value))
        {
            return MediaTypeOffer.Json.ContentType;
        }

        return value == typeof(string) ? Text : Bytes;
    }

    public bool SendsHeadersOnly(HttpContext http) => !_needsBodyOfHead && HttpMethods.IsHead(http.Request.Method);

    /// <param name="http">The request, with its status set.</param>
    /// <param name="value">Neither null nor a result.</param>
    /// <param name="declared">The type that the handler gave the value, which a filter may have replaced since.</param>
    /// <param name="forced">A media type that the result names itself.</param>
    public Task WriteAsync(HttpContext http, object value, Type declared, MediaTypeOffer? forced = null)
    {
        if (_view is null || forced is not null)
        {
            return WriteWithoutViewAsync(http, value, declared, forced ?? variant.Media);
        }

        // The view would have escaped an error's value. Without it, that must not be sent as a page.
        return StatusCodeRules.IsSuccess(http.Response.StatusCode)
            ? WritePageAsync(http, _view, value, variant.Media!)
            : WriteWithoutViewAsync(http, value, declared, media: null);
    }

    public async Task WritePageAsync(HttpContext http, RazorViewDescriptor view, object? model, MediaTypeOffer media)
    {
        http.Response.ContentType = media.ContentType;
        await ResponseBodyWriter.WriteAsync(http.Response, await view.RenderAsync(http, model), SendsHeadersOnly(http));
    }

    /// <summary>Formats any value, even a string. With no media type, or a range, it is JSON.</summary>
    public Task FormatAsync(HttpContext http, object value, Type declared, MediaTypeOffer? media)
    {
        var sent = media?.ContentType is null ? MediaTypeOffer.Json : media;
        if (WriterFor(value, declared, sent) is { } writer)
        {
            http.Response.ContentType = sent.ContentType;
            return writer.WriteAsync(http.Response, value, SendsHeadersOnly(http));
        }

        // An error is worth more to the client as JSON than as a 500.
        if (sent != MediaTypeOffer.Json && !StatusCodeRules.IsSuccess(http.Response.StatusCode))
        {
            return FormatAsync(http, value, declared, MediaTypeOffer.Json);
        }

        throw new InvalidOperationException(
            $"{variant.Route}: no formatter writes {value.GetType()} as {sent.Essence}. "
            + "Add one to TonicOptions.Formatters, or return the finished body.");
    }

    private Task WriteWithoutViewAsync(HttpContext http, object value, Type declared, MediaTypeOffer? media)
    {
        var response = http.Response;
        switch (value)
        {
            case string text:
                response.ContentType ??= media?.ContentType ?? Text;
                return ResponseBodyWriter.WriteAsync(response, text, SendsHeadersOnly(http));
            // Any object would otherwise go through the slow cast to an array type.
            case Array and byte[] bytes:
                response.ContentType ??= media?.ContentType ?? Bytes;
                return ResponseBodyWriter.WriteAsync(response, bytes, SendsHeadersOnly(http));
            case Stream stream:
                response.ContentType ??= media?.ContentType ?? Bytes;
                return WriteStreamAsync(http, stream);
            default:
                return FormatAsync(http, value, declared, media);
        }
    }

    private async Task WriteStreamAsync(HttpContext http, Stream stream)
    {
        await using (stream)
        {
            var headersOnly = SendsHeadersOnly(http);
            if (!headersOnly && !stream.CanSeek && ServerSentEventsStarter.IsEventStream(http.Response.ContentType))
            {
                await ServerSentEventsStarter.OpenAsync(http);
            }

            await ResponseBodyWriter.WriteAsync(http.Response, stream, headersOnly);
        }
    }

    private IResponseValueWriter? WriterFor(object value, Type declared, MediaTypeOffer media)
    {
        var type = value.GetType();
        if (_last is { } last && last.Type == type && last.Declared == declared && last.Media == media)
        {
            return last.Writer;
        }

        // A media type that a result names may come from a client, and must not be remembered.
        var writtenAs = TypeToWriteAs(value, declared, media);
        if (media != MediaTypeOffer.Json && (media != variant.Media || variant.Route is null))
        {
            return formatters.WriterOf(media.Essence, type, writtenAs);
        }

        var writer = formatters.CachedWriterOf(media.Essence, type, writtenAs);
        _last = new(type, declared, media, writer);
        return writer;
    }

    private Type TypeToWriteAs(object value, Type declared, MediaTypeOffer media)
    {
        if (!declared.IsInstanceOfType(value))
        {
            return typeof(object);
        }

        // Behind a filter, minimal APIs write the handler's value as an object, so a derived type is sent with its discriminator.
        var isFiltered = variant.Route is { HasAppFilters: true } route && declared == route.ValueType;
        if (!isFiltered || !MediaTypeRules.IsJson(media.Essence))
        {
            return declared;
        }

        return PolymorphicBaseCheck.HasPolymorphicBase(declared, formatters.Json) ? typeof(object) : declared;
    }

    private sealed record KnownWriter(Type Type, Type Declared, MediaTypeOffer Media, IResponseValueWriter? Writer);
}
