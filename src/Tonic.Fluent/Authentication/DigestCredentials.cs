using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Tonic.Fluent.Authentication;

/// <summary>A client's answer to a Digest challenge with <c>qop=auth</c>, and the arithmetic of RFC 7616 §3.4 that checks it.</summary>
/// <remarks><see cref="NonceCount"/> stays text because the client hashed it as written.</remarks>
internal sealed record DigestCredentials(
    string UserName,
    string Realm,
    string Uri,
    HashAlgorithmName Algorithm,
    string Nonce,
    string NonceCount,
    string ClientNonce,
    string Response)
{
    public long Counter => uint.Parse(NonceCount, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

    /// <summary>The number of hexadecimal digits in a hash.</summary>
    public int HashLength => 2 * (Algorithm == HashAlgorithmName.MD5 ? MD5.HashSizeInBytes : SHA256.HashSizeInBytes);

    public bool IsHash(string text) => text.Length == HashLength && text.All(char.IsAsciiHexDigit);

    public string HashPassword(string password) => Hash($"{UserName}:{Realm}:{password}");

    public bool IsSignedWith(string passwordHash, string method)
    {
        var requestHash = Hash($"{method}:{Uri}");
        var expected = Hash($"{passwordHash.ToLowerInvariant()}:{Nonce}:{NonceCount}:{ClientNonce}:auth:{requestHash}");
        return CryptographicOperations.FixedTimeEquals(Encoding.ASCII.GetBytes(expected), Encoding.ASCII.GetBytes(Response));
    }

    private string Hash(string text)
    {
        var hash = CryptographicOperations.HashData(Algorithm, Encoding.UTF8.GetBytes(text));
        return Convert.ToHexStringLower(hash);
    }
}
