using System.Globalization;
using System.Text;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies;

/// <summary>Finds the encoding that a charset's name means, however it is spelt. Each one throws on invalid bytes.</summary>
internal static class Charsets
{
    public static readonly Encoding Utf8 = new UTF8Encoding(false, true);
    public static readonly Encoding Utf16LittleEndian = new UnicodeEncoding(false, false, true);
    public static readonly Encoding Utf16BigEndian = new UnicodeEncoding(true, false, true);
    public static readonly Encoding Utf32LittleEndian = new UTF32Encoding(false, false, true);
    public static readonly Encoding Utf32BigEndian = new UTF32Encoding(true, false, true);

    /// <summary>UTF-16 under a name that leaves the byte order open: little-endian unless the bytes say otherwise.</summary>
    public static readonly Encoding Utf16 = new UnicodeEncoding(false, false, true);

    /// <summary>Likewise for UTF-32.</summary>
    public static readonly Encoding Utf32 = new UTF32Encoding(false, false, true);

    /// <summary>The encoding that a <c>Content-Type</c> names, or null if it names none.</summary>
    public static Encoding? Of(string? contentType) => ContentTypes.CharsetOf(contentType) switch
    {
        [] => null,
        var name when name.Equals("utf-8", StringComparison.OrdinalIgnoreCase) => Utf8,
        var name => Named(name),
    };

    public static Encoding Named(ReadOnlySpan<char> name)
    {
        var shown = Quotation.Of(name.ToString());
        return Find(shown) ?? throw new RestException(415, $"The charset \"{shown}\" is not supported. Send the content as UTF-8.");
    }

    public static bool IsKnown(string name) => Find(name) is not null;

    /// <summary>The complaint about bytes that an encoding has refused.</summary>
    public static string InvalidBytes(Encoding encoding) =>
        $"The content holds bytes that are not valid {encoding.WebName.ToUpperInvariant()}. "
        + "If it is in another encoding, name that as the charset in Content-Type.";

    private static Encoding? Find(string name) => LettersAndDigitsOf(name) switch
    {
        "utf8" or "utf8sig" or "utf8bom" or "utf8nobom" or "utf8mb4" or "unicode11utf8" or "cp65001" => Utf8,
        "utf16" or "unicode" or "ucs2" or "iso10646ucs2" => Utf16,
        "utf16le" or "ucs2le" or "cp1200" => Utf16LittleEndian,
        "utf16be" or "ucs2be" or "unicodefffe" or "cp1201" => Utf16BigEndian,
        "utf32" or "ucs4" => Utf32,
        "utf32le" => Utf32LittleEndian,
        "utf32be" => Utf32BigEndian,
        "ascii" or "usascii" or "ansix341968" or "iso646us" =>
            Encoding.GetEncoding("us-ascii", EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback),

        // As in browsers: text under these names that uses the bytes 80 to 9F means Windows' quotes and euro sign, not control codes.
        "iso88591" or "iso885911987" or "latin1" or "isolatin1" or "l1" or "cp819" or "ibm819" => CodePage(1252),
        "latin9" => CodePage(28605),
        "macroman" => CodePage(10000),
        var bare => CodePage(NumberOf(name, bare)),
    };

    // The provider is asked directly, since registering it would change what the whole process decodes.
    private static int NumberOf(string name, string bare)
    {
        var provider = CodePagesEncodingProvider.Instance;
        var known = provider.GetEncoding(name) ?? provider.GetEncoding(name.Replace('_', '-')) ?? provider.GetEncoding(bare);
        if (known is not null)
        {
            return known.CodePage;
        }

        var prefix = bare.AsSpan().TrimEnd("0123456789");
        var digits = bare.AsSpan(prefix.Length);
        if (prefix is "cp" or "windows" or "win" or "ms" or "ibm" && ushort.TryParse(digits, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        return provider.GetEncodings().FirstOrDefault(encoding => LettersAndDigitsOf(encoding.Name) == bare)?.CodePage ?? 0;
    }

    // Code page 0 would be this machine's own.
    private static Encoding? CodePage(int number) => number == 0
        ? null
        : CodePagesEncodingProvider.Instance.GetEncoding(number, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    private static string LettersAndDigitsOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
