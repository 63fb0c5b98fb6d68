using System.Runtime.CompilerServices;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>Writes a value in the media type that was chosen.</summary>
internal static class Representation
{
    public static bool IsSuccess(int status) => status is >= 200 and < 300;

    /// <summary>Whether values of this type are the body itself.</summary>
    public static bool IsFinished(Type type) => type == typeof(string) || type == typeof(byte[]) || type.IsAssignableTo(typeof(Stream));

    /// <summary>A HEAD needs no body, unless its tag is the body's hash.</summary>
    public static bool HeadersOnly(HttpContext http, Variant variant) =>
        HttpMethods.IsHead(http.Request.Method) && variant.Route?.Settings.HashesBody != true;

    public static Task WriteAsync(HttpContext http, Variant variant, ValueWriter writer, object value)
    {
        http.Response.ContentType = variant.Media?.ContentType ?? MediaOffer.Json.ContentType;
        return writer.WriteAsync(http.Response, value, HeadersOnly(http, variant));
    }

    /// <param name="http">The request, with its status set.</param>
    /// <param name="variant">What was negotiated.</param>
    /// <param name="value">Neither null nor a result.</param>
    /// <param name="declared">The type that the handler gave the value, which a filter may have replaced since.</param>
    /// <param name="forced">A media type that the result names itself.</param>
    public static Task WriteAsync(HttpContext http, Variant variant, object value, Type declared, MediaOffer? forced = null)
    {
        var (response, media) = (http.Response, forced ?? variant.Media);
        if (forced is null && variant.Route?.Settings.View is { } view && media?.Essence == MediaOffer.Html.Essence)
        {
            if (IsSuccess(response.StatusCode))
            {
                response.ContentType = media.ContentType;
                return Views.WriteAsync(response, view, value, HeadersOnly(http, variant));
            }

            // The view would have escaped this value. Without it, it must not be sent as a page.
            media = null;
        }

        switch (value)
        {
            case string text:
                response.ContentType ??= media?.ContentType ?? "text/plain; charset=utf-8";
                return WholeBody.WriteAsync(response, text, HeadersOnly(http, variant));
            case byte[] bytes:
                response.ContentType ??= media?.ContentType ?? "application/octet-stream";
                return WholeBody.WriteAsync(response, bytes, HeadersOnly(http, variant));
            case Stream stream:
                response.ContentType ??= media?.ContentType ?? "application/octet-stream";
                return WholeBody.WriteAsync(response, stream, HeadersOnly(http, variant));
            default:
                return FormatAsync(http, variant, value, declared, media);
        }
    }

    public static Task FormatAsync(HttpContext http, Variant variant, object value, Type declared, MediaOffer? media)
    {
        var (type, negotiated) = (value.GetType(), media == variant.Media && variant.Route is not null);
        media = media?.ContentType is null ? MediaOffer.Json : media;
        declared = declared.IsInstanceOfType(value) ? declared : typeof(object);
        var writer = negotiated && variant.LastWriter is ValueWriter last && last.Type == type && last.DeclaredType == declared ? last
            : negotiated || media == MediaOffer.Json ? FormatterSet.Of(http.RequestServices).KeptWriterOf(media.Essence, type, declared)
            : FormatterSet.Of(http.RequestServices).WriterOf(media.Essence, type, declared);
        if (writer is null)
        {
            // An error is worth more to the client as JSON than as a 500.
            return media != MediaOffer.Json && !IsSuccess(http.Response.StatusCode)
                ? FormatAsync(http, variant, value, declared, MediaOffer.Json)
                : throw new InvalidOperationException(
                    $"{variant.Route}: no formatter writes {type} as {media.Essence}. "
                    + "Add one to TonicOptions.Formatters, or return the finished body.");
        }

        // The next value of this type goes straight to this writer, which is right only if it would have come here anyway.
        if (negotiated && variant.LastWriter != writer && value is not (string or byte[] or Stream or IResult or ITuple)
            && (variant.Route!.Settings.View is null || media.Essence != MediaOffer.Html.Essence))
        {
            variant.LastWriter = writer;
        }

        http.Response.ContentType = media.ContentType;
        return writer.WriteAsync(http.Response, value, HeadersOnly(http, variant));
    }
}
