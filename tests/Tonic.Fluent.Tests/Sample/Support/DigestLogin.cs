using System.Security.Cryptography;
using System.Text;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>Signs requests as ann, whose password is "secret", with a nonce that a store issued.</summary>
public sealed class DigestLogin(string nonce)
{
    public static async Task<DigestLogin> From(StoreClient store)
    {
        var challenge = (await store.SendJson("POST /objects", "{}")).Is(401)["WWW-Authenticate"]!;
        return new(challenge.Split("nonce=\"")[1].Split('"')[0]);
    }

    /// <summary>Gives the header for a request such as <c>"POST /objects"</c>.</summary>
    public string Sign(string request, int counter, string password = "secret")
    {
        var parts = request.Split(' ');
        var response = Sha256($"{Sha256($"ann:ObjectStore:{password}")}:{nonce}:{counter:x8}:c:auth:{Sha256($"{parts[0]}:{parts[1]}")}");
        return $"Authorization: Digest username=ann, realm=ObjectStore, uri=\"{parts[1]}\", algorithm=SHA-256, qop=auth, " +
            $"nc={counter:x8}, cnonce=c, nonce=\"{nonce}\", response={response}";
    }

    private static string Sha256(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
