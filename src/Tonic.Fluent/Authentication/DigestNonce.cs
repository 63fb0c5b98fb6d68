using System.Buffers.Binary;
using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace Tonic.Fluent.Authentication;

/// <summary>What a nonce says. It is signed and carries its own expiry, so issuing one stores nothing.</summary>
internal sealed record DigestNonce(string Id, DateTimeOffset Expires)
{
    private const int IdLength = 16;

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(5);

    public static string Issue(IDataProtector protector, DateTimeOffset now)
    {
        var payload = new byte[IdLength + sizeof(long)];
        RandomNumberGenerator.Fill(payload.AsSpan(0, IdLength));
        BinaryPrimitives.WriteInt64BigEndian(payload.AsSpan(IdLength), (now + Lifetime).UtcTicks);
        return Base64Url.EncodeToString(protector.Protect(payload));
    }

    /// <summary>Reads a nonce, or gives null if it was not issued with the protector's keys.</summary>
    public static DigestNonce? Read(IDataProtector protector, string text)
    {
        try
        {
            var payload = protector.Unprotect(Base64Url.DecodeFromChars(text));
            var ticks = BinaryPrimitives.ReadInt64BigEndian(payload.AsSpan(IdLength));
            var id = Convert.ToHexStringLower(payload, 0, IdLength);
            return new DigestNonce(id, Expires: new DateTimeOffset(ticks, TimeSpan.Zero));
        }
        catch (Exception exception) when (exception is FormatException or CryptographicException)
        {
            return null;
        }
    }
}
