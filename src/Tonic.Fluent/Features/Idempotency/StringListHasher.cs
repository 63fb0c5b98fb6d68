using System.Security.Cryptography;

namespace Tonic.Fluent.Features.Idempotency;

/// <summary>Hashes a list of texts. Stores keep these hashes, so a change here would let a retry across an upgrade run again.</summary>
internal static class StringListHasher
{
    /// <summary>64 hexadecimal digits. Each text is preceded by its length, so that no two lists run together alike.</summary>
    public static string Hash(IEnumerable<string?> texts)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var text in texts)
        {
            writer.Write(text ?? "");
        }

        return Convert.ToHexStringLower(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
    }
}
