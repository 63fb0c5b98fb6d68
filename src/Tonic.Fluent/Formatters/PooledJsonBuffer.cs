using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Tonic.Fluent.Formatters;

/// <summary>A buffer with a JSON writer for it. Each thread keeps one, and uses it again for the next answer.</summary>
internal sealed class PooledJsonBuffer
{
    private const int InitialCapacity = 4 * 1024;
    private const int MaxKeptCapacity = 64 * 1024;

    [ThreadStatic]
    private static PooledJsonBuffer? _ofThisThread;

    private readonly JsonSerializerOptions _options;
    private readonly ArrayBufferWriter<byte> _bytes = new(InitialCapacity);
    private bool _isRented;

    private PooledJsonBuffer(JsonSerializerOptions options)
    {
        _options = options;
        Writer = new(_bytes, new JsonWriterOptions
        {
            Encoder = options.Encoder,
            Indented = options.WriteIndented,
            IndentCharacter = options.IndentCharacter,
            IndentSize = options.IndentSize,
            NewLine = options.NewLine,
            MaxDepth = options.MaxDepth,
            SkipValidation = true,
        });
    }

    public Utf8JsonWriter Writer { get; }

    public ReadOnlySpan<byte> Written => _bytes.WrittenSpan;

    /// <summary>One that an exception has left half written is never returned, and so is replaced here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PooledJsonBuffer Rent(JsonSerializerOptions options)
    {
        var buffer = _ofThisThread;
        if (buffer is null || buffer._isRented || buffer._options != options)
        {
            buffer = new(options);
            _ofThisThread = buffer;
        }

        buffer._isRented = true;
        return buffer;
    }

    /// <summary>Call it on the thread that has rented it.</summary>
    public void Return()
    {
        _bytes.ResetWrittenCount();
        Writer.Reset();
        _isRented = false;
        if (_bytes.Capacity > MaxKeptCapacity)
        {
            _ofThisThread = null;
        }
    }
}
