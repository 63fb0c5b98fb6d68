using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>
/// A first answer, as a store keeps it. Format 1, in <see cref="BinaryWriter"/>'s encodings: the byte 1; whether it is a failure; the
/// status; the content's hash or an empty string; the number of headers, and for each its name, the number of its values and those; the
/// body's length and the body. Stores outlive releases, so a change needs a new number, and the old ones must still be read.
/// </summary>
internal sealed record StoredAnswer(int Status, IReadOnlyList<KeyValuePair<string, StringValues>> Headers)
{
    /// <summary>For an exception that the route has not answered.</summary>
    public static readonly StoredAnswer Failure = new(StatusCodes.Status500InternalServerError, []) { IsFailure = true };

    private const byte Format = 1;

    private static readonly HashSet<string> BodyHeaders = new(StringComparer.OrdinalIgnoreCase)
    {
        HeaderNames.ContentType, HeaderNames.ContentEncoding, HeaderNames.ContentDisposition, HeaderNames.ContentRange,
    };

    public bool IsFailure { get; private init; }

    public ReadOnlyMemory<byte> Body { get; init; }

    /// <summary>Of the request's whole content, where the fingerprint covers only its start.</summary>
    public string? ContentHash { get; init; }

    /// <summary>Null if the bytes are damaged, or of a later format.</summary>
    public static StoredAnswer? Read(byte[] stored)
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

    public StoredAnswer WithoutBody() => new(Status, [.. Headers.Where(header => !BodyHeaders.Contains(header.Key))]);

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Format);
        writer.Write(IsFailure);
        writer.Write(Status);
        writer.Write(ContentHash ?? "");
        writer.Write(Headers.Count);
        foreach (var (name, values) in Headers)
        {
            writer.Write(name);
            writer.Write(values.Count);
            foreach (var value in values)
            {
                writer.Write(value ?? "");
            }
        }

        writer.Write(Body.Length);
        writer.Write(Body.Span);
        return bytes.ToArray();
    }

    private static StoredAnswer? ReadFormat1(BinaryReader reader, byte[] stored)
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
