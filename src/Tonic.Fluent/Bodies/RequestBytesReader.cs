using System.IO.Pipelines;

namespace Tonic.Fluent.Bodies;

/// <summary>Fetches a request's bytes, from wherever middleware or a <c>BindAsync</c> has left them.</summary>
internal static class RequestBytesReader
{
    private static readonly StreamPipeReaderOptions OverBufferedStream = new(bufferSize: 16 * 1024, leaveOpen: true);

    /// <summary>
    /// A stream that has been rewound holds everything, while the request's pipe may hold some of it again. Otherwise the pipe still
    /// holds whatever was peeked at, and the stream may not.
    /// </summary>
    public static PipeReader ReaderOf(HttpRequest request) =>
        request.Body is { CanSeek: true, Position: 0 } rewound ? PipeReader.Create(rewound, OverBufferedStream) : request.BodyReader;

    /// <summary>Reads to the end. Content that has arrived already is read without waiting or asking for a cancellation token.</summary>
    public static ValueTask<ContentBuffer> ReadAsync(HttpRequest request)
    {
        var content = new ContentBuffer(request.ContentLength);
        try
        {
            var reader = ReaderOf(request);
            var isWhole = reader.TryRead(out var read) && Take(reader, read, content);
            return isWhole ? new(content) : ReadRestAsync(request.HttpContext, reader, content);
        }
        catch (Exception error)
        {
            content.Dispose();
            return ValueTask.FromException<ContentBuffer>(BodyReadExceptionFactory.Explain(request.HttpContext, error) ?? error);
        }
    }

    private static async ValueTask<ContentBuffer> ReadRestAsync(HttpContext http, PipeReader reader, ContentBuffer content)
    {
        try
        {
            var isWhole = false;
            while (!isWhole)
            {
                isWhole = Take(reader, await reader.ReadAsync(http.RequestAborted), content);
            }

            return content;
        }
        catch (Exception error)
        {
            content.Dispose();
            if (BodyReadExceptionFactory.Explain(http, error) is { } explained)
            {
                throw explained;
            }

            throw;
        }
    }

    /// <summary>True if that was the end.</summary>
    private static bool Take(PipeReader reader, in ReadResult read, ContentBuffer content)
    {
        try
        {
            content.Append(read.Buffer);
        }
        finally
        {
            // Also after a refusal: the server cannot drain a body while a read is open.
            reader.AdvanceTo(read.Buffer.End);
        }

        if (read.IsCanceled)
        {
            throw new OperationCanceledException("Reading the request's content was canceled.");
        }

        return read.IsCompleted;
    }
}
