using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using Microsoft.AspNetCore.Http.Features;

namespace Tonic.Fluent.Formatters;

/// <summary>Sends a body that is already finished, with its length.</summary>
internal static class ResponseBodyWriter
{
    // Anything longer goes in pieces, so that the server never holds a second copy of it.
    private const int TextPiece = 16 * 1024;
    private const int BytePiece = 64 * 1024;

    public static Task WriteAsync(HttpResponse response, string text, bool headersOnly)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        response.ContentLength = length;
        if (headersOnly)
        {
            return Task.CompletedTask;
        }

        if (length > TextPiece)
        {
            return WriteInPiecesAsync(response, text);
        }

        var body = BodyWriterOf(response);
        body.Advance(Encoding.UTF8.GetBytes(text, body.GetSpan(length)));
        return AsTask(body.FlushAsync());
    }

    /// <summary>The bytes are copied before this returns, so the caller may use its buffer again.</summary>
    public static Task CopyAsync(HttpResponse response, ReadOnlySpan<byte> bytes, bool headersOnly)
    {
        response.ContentLength = bytes.Length;
        if (headersOnly)
        {
            return Task.CompletedTask;
        }

        var body = BodyWriterOf(response);
        body.Write(bytes);
        return AsTask(body.FlushAsync());
    }

    public static async Task WriteAsync(HttpResponse response, Stream stream, bool headersOnly)
    {
        if (stream.CanSeek)
        {
            response.ContentLength ??= Math.Max(0, stream.Length - stream.Position);
        }

        if (!headersOnly)
        {
            await stream.CopyToAsync(response.Body, BytePiece, response.HttpContext.RequestAborted);
        }
    }

    public static async Task WriteAsync(HttpResponse response, ReadOnlyMemory<byte> bytes, bool headersOnly)
    {
        response.ContentLength = bytes.Length;
        if (headersOnly)
        {
            return;
        }

        for (var start = 0; start < bytes.Length; start += BytePiece)
        {
            var piece = bytes.Slice(start, Math.Min(BytePiece, bytes.Length - start));
            await response.Body.WriteAsync(piece, response.HttpContext.RequestAborted);
        }
    }

    private static async Task WriteInPiecesAsync(HttpResponse response, string text)
    {
        var encoder = Encoding.UTF8.GetEncoder();
        for (var start = 0; start < text.Length; start += TextPiece)
        {
            var length = Math.Min(TextPiece, text.Length - start);
            encoder.Convert(text.AsSpan(start, length), response.BodyWriter, flush: start + length == text.Length, out _, out _);
            await response.BodyWriter.FlushAsync(response.HttpContext.RequestAborted);
        }
    }

    /// <summary>
    /// The response's own property looks the feature up more slowly. <c>FindFeature</c> would add a cast that all feature types share.
    /// </summary>
    private static PipeWriter BodyWriterOf(HttpResponse response) =>
        response.HttpContext.Features[typeof(IHttpResponseBodyFeature)] is IHttpResponseBodyFeature body
            ? body.Writer
            : response.BodyWriter;

    private static Task AsTask(ValueTask<FlushResult> flush)
    {
        if (!flush.IsCompletedSuccessfully)
        {
            return flush.AsTask();
        }

        // Taking the result lets the server use the task's source again.
        _ = flush.Result;
        return Task.CompletedTask;
    }
}
