using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Web;

namespace Tonic.Fluent.Authentication;

/// <summary>Reads Digest credentials, in linear time and without throwing, whatever the text.</summary>
internal static partial class DigestCredentialsParser
{
    private const int NonceCountLength = 8;

    /// <summary>Reads what follows <c>Digest</c> in an Authorization header, or says why it cannot be used.</summary>
    public static bool TryParse(
        ReadOnlySpan<char> text, [NotNullWhen(true)] out DigestCredentials? credentials, [NotNullWhen(false)] out string? fault)
    {
        credentials = null;
        var parameters = AuthParameterParser.Parse(text);
        if (parameters is null)
        {
            fault = "The credentials are not a list of name=value pairs with each name once.";
            return false;
        }

        fault = FindUnofferedChoice(parameters);
        if (fault is not null)
        {
            return false;
        }

        var sent = ReadCredentials(parameters);
        fault = FindMalformedValue(sent);
        if (fault is not null)
        {
            return false;
        }

        credentials = sent;
        return true;
    }

    private static string? FindUnofferedChoice(Dictionary<string, string> parameters)
    {
        if (ReadAlgorithmName(parameters) is not ("SHA-256" or "MD5"))
        {
            return "The algorithm was not offered.";
        }

        if (parameters.GetValueOrDefault("qop") != "auth")
        {
            return "The qop is not auth.";
        }

        if (parameters.GetValueOrDefault("userhash", "false").ToUpperInvariant() is not "FALSE")
        {
            return "A hashed user name was not offered.";
        }

        return null;
    }

    private static string? FindMalformedValue(DigestCredentials sent)
    {
        if (sent.UserName == "" || sent.UserName.Any(char.IsControl))
        {
            return "There must be one well-formed username or username*.";
        }

        if (sent.Realm == "" || sent.Uri == "" || sent.Nonce == "" || sent.ClientNonce == "")
        {
            return "The realm, uri, nonce or cnonce is missing.";
        }

        if (sent.NonceCount.Length != NonceCountLength || !sent.NonceCount.All(char.IsAsciiHexDigit))
        {
            return "The nc is not eight hexadecimal digits.";
        }

        if (!sent.IsHash(sent.Response))
        {
            return "The response is not a hexadecimal hash of the algorithm's length.";
        }

        return null;
    }

    private static DigestCredentials ReadCredentials(Dictionary<string, string> parameters) => new(
        UserName: ReadUserName(parameters) ?? "",
        Realm: parameters.GetValueOrDefault("realm", ""),
        Uri: parameters.GetValueOrDefault("uri", ""),
        Algorithm: ReadAlgorithmName(parameters) == "MD5" ? HashAlgorithmName.MD5 : HashAlgorithmName.SHA256,
        Nonce: parameters.GetValueOrDefault("nonce", ""),
        NonceCount: parameters.GetValueOrDefault("nc", ""),
        ClientNonce: parameters.GetValueOrDefault("cnonce", ""),
        Response: parameters.GetValueOrDefault("response", "").ToLowerInvariant());

    // A client that names no algorithm means MD5.
    private static string ReadAlgorithmName(Dictionary<string, string> parameters) =>
        parameters.GetValueOrDefault("algorithm", "MD5").ToUpperInvariant();

    private static string? ReadUserName(Dictionary<string, string> parameters)
    {
        var plain = parameters.GetValueOrDefault("username");
        var extended = parameters.GetValueOrDefault("username*");
        if (extended is null)
        {
            return plain;
        }

        // RFC 7616 §3.4 makes it an error to send both.
        return plain is null ? DecodeExtendedValue(extended) : null;
    }

    private static string? DecodeExtendedValue(string text)
    {
        var match = ExtendedValue().Match(text);
        if (!match.Success)
        {
            return null;
        }

        // The decoder is made for forms, where a plus is a space. Here it is a plus.
        var escaped = match.Groups[1].Value.Replace("+", "%2B", StringComparison.Ordinal);
        var bytes = HttpUtility.UrlDecodeToBytes(escaped);
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null;
    }

    // RFC 8187: charset'language'percent-encoded text.
    [GeneratedRegex(@"\A(?i:UTF-8)'[^']*'((?>[!-$&-~]|%[0-9A-Fa-f]{2})+)\z", RegexOptions.CultureInvariant)]
    private static partial Regex ExtendedValue();
}
