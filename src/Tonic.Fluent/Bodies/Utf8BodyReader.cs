using System.Buffers;
using System.IO.Pipelines;
using System.Text;

namespace Tonic.Fluent.Bodies;

/// <summary>A body as valid UTF-8. UTF-8 is checked in the server's own buffers; anything else is converted as it is read.</summary>
internal sealed class Utf8BodyReader(PipeReader source, Encoding? label, TextSyntax syntax) : PipeReader
{
    private Encoding _encoding = Charsets.Utf8;

    // The source, or a conversion of it; null until the encoding is known.
    private PipeReader? _utf8;
    private ReadOnlySequence<byte> _buffer;

    // Bytes that are not consumed come back with the next read, and must not be checked twice.
    private long _checked;
    private Utf8Check _characters;
    private JsonEscapes _escapes;
    private RestException? _fault;

    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        while (_utf8 is null)
        {
            var start = await source.ReadAsync(cancellationToken);
            if (start.IsCanceled)
            {
                source.AdvanceTo(start.Buffer.Start);
                return new(default, isCanceled: true, isCompleted: false);
            }

            Sniff(start);
        }

        try
        {
            return _fault is null ? Check(await _utf8.ReadAsync(cancellationToken)) : throw _fault;
        }
        catch (DecoderFallbackException)
        {
            throw _fault = InvalidBytes();
        }
    }

    public override bool TryRead(out ReadResult result)
    {
        result = default;
        if (_utf8 is null || _fault is not null || !_utf8.TryRead(out var read))
        {
            return false;
        }

        result = Check(read);
        return true;
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        _checked = _buffer.Slice(consumed).Length;
        _utf8?.AdvanceTo(consumed, examined);
    }

    public override void CancelPendingRead() => (_utf8 ?? source).CancelPendingRead();

    // The source is the server's to complete.
    public override void Complete(Exception? exception = null)
    {
        if (_utf8 != source)
        {
            _utf8?.Complete(exception);
        }
    }

    private void Sniff(ReadResult read)
    {
        var head = read.Buffer.Slice(0, Math.Min(read.Buffer.Length, EncodingSniffer.Reach));
        var start = head.IsSingleSegment ? head.FirstSpan : head.ToArray();
        if (!read.IsCompleted && !EncodingSniffer.IsEnough(start, label, syntax))
        {
            source.AdvanceTo(read.Buffer.Start, read.Buffer.End);
            return;
        }

        var markLength = 0;
        try
        {
            (_encoding, markLength) = EncodingSniffer.Decide(start, label, syntax);
        }
        finally
        {
            // Also after a refusal: the server cannot drain a body while a read is open.
            source.AdvanceTo(read.Buffer.GetPosition(markLength));
        }

        _utf8 = _encoding is UTF8Encoding
            ? source
            : Create(Encoding.CreateTranscodingStream(source.AsStream(leaveOpen: true), _encoding, Charsets.Utf8));
    }

    private ReadResult Check(ReadResult read)
    {
        _fault = FindFault(read.Buffer.Slice(_checked), read.IsCompleted);
        if (_fault is not null)
        {
            _utf8!.AdvanceTo(read.Buffer.End);
            throw _fault;
        }

        (_buffer, _checked) = (read.Buffer, read.Buffer.Length);
        return read;
    }

    private RestException? FindFault(ReadOnlySequence<byte> fresh, bool isLast)
    {
        foreach (var piece in fresh)
        {
            if (!_characters.Accepts(piece.Span))
            {
                return InvalidBytes();
            }

            if (syntax == TextSyntax.Json && !_escapes.Accepts(piece.Span))
            {
                return new(400, JsonEscapes.Complaint);
            }
        }

        return isLast && !_characters.CanEnd ? InvalidBytes() : null;
    }

    private RestException InvalidBytes() => new(400, Charsets.InvalidBytes(_encoding));
}
