using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Tonic.Fluent.Bodies;

/// <summary>Validates UTF-8 that arrives in pieces, which may end in the middle of a character.</summary>
internal struct Utf8Check
{
    private InlineArray4<byte> _unfinished;
    private int _length;

    public readonly bool CanEnd => _length == 0;

    public bool Accepts(ReadOnlySpan<byte> piece)
    {
        for (; _length > 0 && !piece.IsEmpty; piece = piece[1..])
        {
            _unfinished[_length++] = piece[0];
            switch (Rune.DecodeFromUtf8(_unfinished[.._length], out _, out _))
            {
                case OperationStatus.InvalidData:
                    return false;
                case OperationStatus.Done:
                    _length = 0;
                    break;
            }
        }

        if (!piece.IsEmpty && Rune.DecodeLastFromUtf8(piece, out _, out var tail) == OperationStatus.NeedMoreData)
        {
            piece[^tail..].CopyTo(_unfinished);
            _length = tail;
            piece = piece[..^tail];
        }

        return Utf8.IsValid(piece);
    }
}
