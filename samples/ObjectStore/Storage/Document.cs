using System.Text.Json.Serialization;

namespace ObjectStore.Storage;

/// <summary>
/// A JSON object, kept as the UTF-8 text that it came in. Numbers, the order of members and repeated names survive
/// because nothing ever turns them into values.
/// </summary>
[JsonConverter(typeof(DocumentConverter))]
public sealed class Document(byte[] utf8)
{
    public const int MaxBytes = 1 << 20;

    public byte[] Utf8 { get; } = utf8;
}
