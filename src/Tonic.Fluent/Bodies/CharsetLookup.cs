using System.Globalization;
using System.Text;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Bodies;

/// <summary>Finds the encoding that a charset's name means, however it is spelt. Each one throws on invalid bytes.</summary>
internal static class CharsetLookup
{
    public static readonly Encoding Utf8 = new UTF8Encoding(false, true);
    public static readonly Encoding Utf16LittleEndian = new UnicodeEncoding(false, false, true);
    public static readonly Encoding Utf16BigEndian = new UnicodeEncoding(true, false, true);
    public static readonly Encoding Utf32LittleEndian = new UTF32Encoding(false, false, true);
    public static readonly Encoding Utf32BigEndian = new UTF32Encoding(true, false, true);

    private static readonly ResolvedCharset Utf8Charset = new(Utf8);

    /// <summary>The charset that a <c>Content-Type</c> names, or null if it names none.</summary>
    public static ResolvedCharset? Resolve(string? contentType) => ContentTypeParser.CharsetOf(contentType) switch
    {
        [] => null,
        var name when name.Equals("utf-8", StringComparison.OrdinalIgnoreCase) => Utf8Charset,
        var name => Named(name.ToString()),
    };

    public static ResolvedCharset Named(string name) =>
        Find(name) ?? throw new RestException(415, $"The charset \"{TextExcerpt.Of(name)}\" is not supported. Send the content as UTF-8.");

    public static bool IsKnown(string name) => Find(name) is not null;

    /// <summary>The complaint about bytes that an encoding has refused.</summary>
    public static string InvalidBytes(Encoding encoding) =>
        $"The content holds bytes that are not valid {encoding.WebName.ToUpperInvariant()}. "
        + "If it is in another encoding, name that as the charset in Content-Type.";

    private static ResolvedCharset? Find(string name) => LettersAndDigitsOf(name) switch
    {
        "utf8" or "utf8sig" or "utf8bom" or "utf8nobom" or "utf8mb4" or "unicode11utf8" or "cp65001" => Utf8Charset,
        "utf16" or "unicode" or "ucs2" or "iso10646ucs2" => new(Utf16LittleEndian, LeavesByteOrderOpen: true),
        "utf16le" or "ucs2le" or "cp1200" => new(Utf16LittleEndian),
        "utf16be" or "ucs2be" or "unicodefffe" or "cp1201" => new(Utf16BigEndian),
        "utf32" or "ucs4" => new(Utf32LittleEndian, LeavesByteOrderOpen: true),
        "utf32le" => new(Utf32LittleEndian),
        "utf32be" => new(Utf32BigEndian),
        "ascii" or "usascii" or "ansix341968" or "iso646us" =>
            new(Encoding.GetEncoding("us-ascii", EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)),

        // As in browsers: text under these names that uses the bytes 80 to 9F means Windows' quotes and euro sign, not control codes.
        "iso88591" or "iso885911987" or "latin1" or "isolatin1" or "l1" or "cp819" or "ibm819" => CodePage(1252),
        "latin9" => CodePage(28605),
        "macroman" => CodePage(10000),
        var bare => CodePageNumberOf(name, bare) is { } number ? CodePage(number) : null,
    };

    // The provider is asked directly, since registering it would change what the whole process decodes.
    private static int? CodePageNumberOf(string name, string bare)
    {
        var provider = CodePagesEncodingProvider.Instance;
        var known = provider.GetEncoding(name) ?? provider.GetEncoding(name.Replace('_', '-')) ?? provider.GetEncoding(bare);
        if (known is not null)
        {
            return known.CodePage;
        }

        var prefix = bare.AsSpan().TrimEnd("0123456789");
        var digits = bare.AsSpan(prefix.Length);
        var isNumbered = prefix is "cp" or "windows" or "win" or "ms" or "ibm";
        if (isNumbered && ushort.TryParse(digits, CultureInfo.InvariantCulture, out var number))
        {
            // Code page 0 would be this machine's own.
            return number == 0 ? null : number;
        }

        return provider.GetEncodings().FirstOrDefault(encoding => LettersAndDigitsOf(encoding.Name) == bare)?.CodePage;
    }

    private static ResolvedCharset? CodePage(int number)
    {
        var provider = CodePagesEncodingProvider.Instance;
        var encoding = provider.GetEncoding(number, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        return encoding is null ? null : new(encoding);
    }

    private static string LettersAndDigitsOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
