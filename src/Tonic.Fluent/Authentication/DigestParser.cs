using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Web;

namespace Tonic.Fluent.Authentication;

/// <summary>Reads Digest credentials, in linear time and without throwing, whatever the text.</summary>
internal static partial class DigestParser
{
    private const string Blanks = " \t";

    private static readonly SearchValues<char> TokenCharacters =
        SearchValues.Create("!#$%&'*+-.^_`|~0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// <summary>Reads what follows <c>Digest</c> in an Authorization header, or says why it cannot be used.</summary>
    public static bool TryParse(
        ReadOnlySpan<char> text, [NotNullWhen(true)] out DigestCredentials? credentials, [NotNullWhen(false)] out string? fault)
    {
        credentials = null;
        if (ReadParameters(text) is not { } parameters)
        {
            fault = "The credentials are not a list of name=value pairs with each name once.";
            return false;
        }

        string Get(string name, string absent = "") => parameters.GetValueOrDefault(name, absent);

        // A client that names no algorithm means MD5.
        var algorithm = Get("algorithm", "MD5").ToUpperInvariant();
        var read = new DigestCredentials(
            ReadUserName(parameters) ?? "", Get("realm"), Get("uri"),
            algorithm == "MD5" ? HashAlgorithmName.MD5 : HashAlgorithmName.SHA256,
            Get("nonce"), Get("nc"), Get("cnonce"), Get("response").ToLowerInvariant());
        fault = read switch
        {
            _ when algorithm is not ("SHA-256" or "MD5") => "The algorithm was not offered.",
            _ when Get("qop") != "auth" => "The qop is not auth.",
            _ when Get("userhash", "false").ToUpperInvariant() is not "FALSE" => "A hashed user name was not offered.",
            _ when read.UserName == "" || read.UserName.Any(char.IsControl) => "There must be one well-formed username or username*.",
            { Realm: "" } or { Uri: "" } or { Nonce: "" } or { ClientNonce: "" } => "The realm, uri, nonce or cnonce is missing.",
            _ when read.Nc.Length != 8 || !read.Nc.All(char.IsAsciiHexDigit) => "The nc is not eight hexadecimal digits.",
            _ when !read.IsHash(read.Response) => "The response is not a hexadecimal hash of the algorithm's length.",
            _ => null,
        };
        credentials = fault is null ? read : null;
        return fault is null;
    }

    private static string? ReadUserName(Dictionary<string, string> parameters)
    {
        var plain = parameters.GetValueOrDefault("username");
        if (!parameters.TryGetValue("username*", out var extended))
        {
            return plain;
        }

        if (plain is not null || ExtendedValue().Match(extended) is not { Success: true } match)
        {
            return null;
        }

        // The decoder is made for forms, where a plus is a space. Here it is a plus.
        var bytes = HttpUtility.UrlDecodeToBytes(match.Groups[1].Value.Replace("+", "%2B", StringComparison.Ordinal));
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null;
    }

    // RFC 8187: charset'language'percent-encoded text.
    [GeneratedRegex(@"\A(?i:UTF-8)'[^']*'((?>[!-$&-~]|%[0-9A-Fa-f]{2})+)\z", RegexOptions.CultureInvariant)]
    private static partial Regex ExtendedValue();

    private static Dictionary<string, string>? ReadParameters(ReadOnlySpan<char> text)
    {
        var parameters = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (!(text = text.TrimStart(Blanks + ",")).IsEmpty)
        {
            if (ReadToken(ref text) is not { } name || text is not ['=', ..])
            {
                return null;
            }

            text = text[1..].TrimStart(Blanks);
            var value = text is ['"', ..] ? ReadQuoted(ref text) : ReadToken(ref text);
            if (value is null || text is not ([] or [',', ..]) || !parameters.TryAdd(name, value))
            {
                return null;
            }
        }

        return parameters;
    }

    private static string? ReadToken(ref ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAnyExcept(TokenCharacters);
        var token = end < 0 ? text : text[..end];
        text = text[token.Length..].TrimStart(Blanks);
        return token.IsEmpty ? null : token.ToString();
    }

    private static string? ReadQuoted(ref ReadOnlySpan<char> text)
    {
        var value = new StringBuilder();
        for (var i = 1; i < text.Length; i++)
        {
            if (text[i] == '"')
            {
                text = text[(i + 1)..].TrimStart(Blanks);
                return value.ToString();
            }

            value.Append(text[i] == '\\' && i + 1 < text.Length ? text[++i] : text[i]);
        }

        return null;
    }
}
