using System.Buffers;
using System.IO.Pipelines;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>
/// Takes the serializer's JSON and sends it on as XML. The serializer flushes when it has some kilobytes or has to wait for an item;
/// a value that is whole by the first flush is sent with its length.
/// </summary>
internal sealed class JsonToXmlPipeWriter(HttpResponse response, JsonToXmlTranscoder xml) : PipeWriter
{
    private readonly ArrayBufferWriter<byte> _json = new();
    private bool _isStreaming;

    public override bool CanGetUnflushedBytes => true;

    public override long UnflushedBytes => _json.WrittenCount;

    public override Memory<byte> GetMemory(int sizeHint = 0) => _json.GetMemory(sizeHint);

    public override Span<byte> GetSpan(int sizeHint = 0) => _json.GetSpan(sizeHint);

    public override void Advance(int bytes) => _json.Advance(bytes);

    public override void CancelPendingFlush() => response.BodyWriter.CancelPendingFlush();

    // The response is the server's to complete.
    public override void Complete(Exception? exception = null)
    {
    }

    public override async ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default)
    {
        // A flush comes between tokens. The space shows the reader that a number at the end has no more digits.
        _json.Write(" "u8);
        var result = default(FlushResult);

        // The serializer cannot flush inside a JsonElement, so this may be a whole large document.
        for (var json = _json.WrittenMemory; !json.IsEmpty;)
        {
            json = xml.Convert(json);
            if (xml.IsInsideRoot && xml.Output.WrittenCount > 0)
            {
                _isStreaming = true;
                result = await response.BodyWriter.WriteAsync(xml.Output.WrittenMemory, cancellationToken);
                xml.Output.ResetWrittenCount();
            }
        }

        _json.ResetWrittenCount();
        return result;
    }

    public async Task FinishAsync()
    {
        if (!_isStreaming && !response.HasStarted)
        {
            response.ContentLength = xml.Output.WrittenCount;
        }

        await response.BodyWriter.WriteAsync(xml.Output.WrittenMemory, response.HttpContext.RequestAborted);
    }
}
