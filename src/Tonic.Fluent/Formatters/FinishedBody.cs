using System.Buffers;
using System.IO.Pipelines;
using System.Text;

namespace Tonic.Fluent.Formatters;

/// <summary>Sends a body that is already finished, with its length.</summary>
internal static class FinishedBody
{
    /// <summary>Anything longer goes in pieces, so that the server never holds a second copy of it.</summary>
    private const int Piece = 16 * 1024;

    public static Task WriteAsync(HttpResponse response, string text, bool headersOnly)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        response.ContentLength = length;
        if (headersOnly || length > Piece)
        {
            return headersOnly ? Task.CompletedTask : WriteInPiecesAsync(response, text);
        }

        var body = response.BodyWriter;
        body.Advance(Encoding.UTF8.GetBytes(text, body.GetSpan(length)));
        return Done(body.FlushAsync());
    }

    /// <summary>The bytes are copied before this returns, so the caller may use its buffer again.</summary>
    public static Task CopyAsync(HttpResponse response, ReadOnlySpan<byte> bytes, bool headersOnly)
    {
        response.ContentLength = bytes.Length;
        if (headersOnly)
        {
            return Task.CompletedTask;
        }

        var body = response.BodyWriter;
        body.Write(bytes);
        return Done(body.FlushAsync());
    }

    public static async Task WriteAsync(HttpResponse response, Stream stream, bool headersOnly)
    {
        if (stream.CanSeek)
        {
            response.ContentLength ??= Math.Max(0, stream.Length - stream.Position);
        }

        if (!headersOnly)
        {
            await stream.CopyToAsync(response.Body, 4 * Piece, response.HttpContext.RequestAborted);
        }
    }

    public static async Task WriteAsync(HttpResponse response, ReadOnlyMemory<byte> bytes, bool headersOnly)
    {
        response.ContentLength = bytes.Length;
        for (var start = 0; start < bytes.Length && !headersOnly; start += 4 * Piece)
        {
            var piece = bytes.Slice(start, Math.Min(4 * Piece, bytes.Length - start));
            await response.Body.WriteAsync(piece, response.HttpContext.RequestAborted);
        }
    }

    private static async Task WriteInPiecesAsync(HttpResponse response, string text)
    {
        var encoder = Encoding.UTF8.GetEncoder();
        for (var start = 0; start < text.Length; start += Piece)
        {
            var length = Math.Min(Piece, text.Length - start);
            encoder.Convert(text.AsSpan(start, length), response.BodyWriter, flush: start + length == text.Length, out _, out _);
            await response.BodyWriter.FlushAsync(response.HttpContext.RequestAborted);
        }
    }

    private static Task Done(ValueTask<FlushResult> flush)
    {
        if (!flush.IsCompletedSuccessfully)
        {
            return flush.AsTask();
        }

        _ = flush.Result;
        return Task.CompletedTask;
    }
}
