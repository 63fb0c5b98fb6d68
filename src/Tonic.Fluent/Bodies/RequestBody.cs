using System.IO.Pipelines;

namespace Tonic.Fluent.Bodies;

/// <summary>Fetches a request's bytes, from wherever middleware or a <c>BindAsync</c> has left them.</summary>
internal static class RequestBody
{
    private static readonly StreamPipeReaderOptions OverBufferedStream = new(bufferSize: 16 * 1024, leaveOpen: true);

    /// <summary>
    /// A stream that has been rewound holds everything, while the request's pipe may hold some of it again. Otherwise the pipe still
    /// holds whatever was peeked at, and the stream may not.
    /// </summary>
    public static PipeReader ReaderOf(HttpRequest request) =>
        request.Body is { CanSeek: true, Position: 0 } rewound ? PipeReader.Create(rewound, OverBufferedStream) : request.BodyReader;

    /// <summary>Reads to the end. Content that has arrived already is read without waiting or asking for a cancellation token.</summary>
    public static async ValueTask<ContentBuffer> ReadAsync(HttpRequest request)
    {
        var content = new ContentBuffer(request.ContentLength);
        try
        {
            var reader = ReaderOf(request);
            ReadResult read;
            do
            {
                if (!reader.TryRead(out read))
                {
                    read = await reader.ReadAsync(request.HttpContext.RequestAborted);
                }

                Take(reader, read, content);
            }
            while (!read.IsCompleted);

            return content;
        }
        catch (Exception error)
        {
            content.Dispose();
            if (ReadFailures.Explain(request.HttpContext, error) is { } explained)
            {
                throw explained;
            }

            throw;
        }
    }

    private static void Take(PipeReader reader, in ReadResult read, ContentBuffer content)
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
    }
}
