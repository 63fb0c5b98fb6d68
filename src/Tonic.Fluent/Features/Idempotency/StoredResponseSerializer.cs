using Microsoft.Extensions.Primitives;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>
/// Turns an answer into the bytes that a store keeps, and back. Format 1, in <see cref="BinaryWriter"/>'s encodings: the byte 1; whether it
/// is a failure; the status; the content's hash or an empty string; the number of headers, and for each its name, the number of its values
/// and those; the body's length and the body. Stores outlive releases, so a change needs a new number, and the old ones must still be read.
/// </summary>
internal static class StoredResponseSerializer
{
    private const byte Format = 1;

    /// <summary>Null if the bytes are damaged, or of a later format.</summary>
    public static StoredResponse? Deserialize(byte[] stored)
    {
        using var reader = new BinaryReader(new MemoryStream(stored));
        try
        {
            return reader.ReadByte() == Format ? ReadFormat1(reader, stored) : null;
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            return null;
        }
    }

    public static byte[] Serialize(StoredResponse answer)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Format);
        writer.Write(answer.IsFailure);
        writer.Write(answer.Status);
        writer.Write(answer.ContentHash ?? "");
        writer.Write(answer.Headers.Count);
        foreach (var (name, values) in answer.Headers)
        {
            writer.Write(name);
            writer.Write(values.Count);
            foreach (var value in values)
            {
                writer.Write(value ?? "");
            }
        }

        writer.Write(answer.Body.Length);
        writer.Write(answer.Body.Span);
        return bytes.ToArray();
    }

    private static StoredResponse? ReadFormat1(BinaryReader reader, byte[] stored)
    {
        var isFailure = reader.ReadBoolean();
        var status = reader.ReadInt32();
        var contentHash = reader.ReadString();
        var headers = ReadList(reader, () => ReadHeader(reader));
        var bodyLength = reader.ReadInt32();
        var body = stored.AsMemory((int)reader.BaseStream.Position);
        return body.Length == bodyLength
            ? new(status, headers) { IsFailure = isFailure, ContentHash = contentHash == "" ? null : contentHash, Body = body }
            : null;
    }

    private static KeyValuePair<string, StringValues> ReadHeader(BinaryReader reader) =>
        new(reader.ReadString(), new([.. ReadList(reader, reader.ReadString)]));

    private static List<T> ReadList<T>(BinaryReader reader, Func<T> readItem)
    {
        List<T> items = [];
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            items.Add(readItem());
        }

        return items;
    }
}
