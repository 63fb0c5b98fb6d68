using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies;

/// <summary>
/// Reads a body as valid UTF-8, piece by piece. UTF-8 is checked in the server's own buffers; anything else is converted.
/// </summary>
internal sealed class ValidatingUtf8PipeReader(PipeReader source, ResolvedCharset? charset, TextSyntax syntax) : PipeReader
{
    private Encoding _encoding = CharsetLookup.Utf8;

    // The source, or a conversion of it; null until the encoding is known.
    private PipeReader? _utf8;
    private ReadOnlySequence<byte> _buffer;

    // Bytes that are not consumed come back with the next read, and must not be checked twice.
    private long _checked;
    private Utf8Check _characters;
    private SurrogateEscapeCheck _escapes;
    private InvalidInputException? _fault;

    public override ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) =>
        ReadAtLeastAsyncCore(minimumSize: 0, cancellationToken);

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

    /// <summary>Passes the minimum on. The base class would come back for each piece, and go over the whole buffer each time.</summary>
    protected override async ValueTask<ReadResult> ReadAtLeastAsyncCore(int minimumSize, CancellationToken cancellationToken)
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

        if (_fault is not null)
        {
            throw _fault;
        }

        try
        {
            var read = minimumSize == 0 ? _utf8.ReadAsync(cancellationToken) : _utf8.ReadAtLeastAsync(minimumSize, cancellationToken);
            return Check(await read);
        }
        catch (DecoderFallbackException)
        {
            _fault = InvalidBytes();
            throw _fault;
        }
    }

    private void Sniff(ReadResult read)
    {
        var head = read.Buffer.Slice(0, Math.Min(read.Buffer.Length, EncodingSniffer.Reach));
        var start = head.IsSingleSegment ? head.FirstSpan : head.ToArray();
        if (!read.IsCompleted && !EncodingSniffer.IsEnough(start, charset, syntax))
        {
            source.AdvanceTo(read.Buffer.Start, read.Buffer.End);
            return;
        }

        var markLength = 0;
        try
        {
            var decided = EncodingSniffer.Decide(start, charset, syntax);
            _encoding = decided.Encoding;
            markLength = decided.MarkLength;
        }
        finally
        {
            // Also after a refusal: the server cannot drain a body while a read is open.
            source.AdvanceTo(read.Buffer.GetPosition(markLength));
        }

        _utf8 = _encoding is UTF8Encoding
            ? source
            : Create(Encoding.CreateTranscodingStream(source.AsStream(leaveOpen: true), _encoding, CharsetLookup.Utf8));
    }

    private ReadResult Check(ReadResult read)
    {
        _fault = FindFault(read.Buffer.Slice(_checked), read.IsCompleted);
        if (_fault is not null)
        {
            _utf8!.AdvanceTo(read.Buffer.End);
            throw _fault;
        }

        _buffer = read.Buffer;
        _checked = read.Buffer.Length;
        return read;
    }

    private InvalidInputException? FindFault(ReadOnlySequence<byte> fresh, bool isLast)
    {
        foreach (var piece in fresh)
        {
            if (!_characters.Accepts(piece.Span))
            {
                return InvalidBytes();
            }

            if (syntax == TextSyntax.Json && !_escapes.Accepts(piece.Span))
            {
                return ContentParseResult.UnreadableError(SurrogateEscapeCheck.Complaint);
            }
        }

        return isLast && !_characters.CanEnd ? InvalidBytes() : null;
    }

    private InvalidInputException InvalidBytes() => ContentParseResult.UnreadableError(CharsetLookup.InvalidBytes(_encoding));
}
