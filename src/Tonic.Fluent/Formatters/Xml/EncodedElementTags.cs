using System.Buffers;
using System.Text;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>The tags for one member's name, spelt once for all the elements that have it.</summary>
internal sealed class EncodedElementTags
{
    public static readonly EncodedElementTags Item = new(JsonInXmlVocabulary.Item);

    private readonly bool _isXmlName;

    public EncodedElementTags(string key)
    {
        Key = key;
        NeedsEscape = XmlCharacterEscaper.NeedsEscape(key);
        _isXmlName = JsonInXmlVocabulary.IsName(key);
        Opening = OpeningFor(key);
        EndTag = Encoding.UTF8.GetBytes($"</{(_isXmlName ? key : JsonInXmlVocabulary.Entry)}>");
    }

    public string Key { get; }

    /// <summary>Whether the key has a character that XML forbids.</summary>
    public bool NeedsEscape { get; }

    /// <summary>The start tag, up to where a hint would go.</summary>
    public byte[] Opening { get; }

    /// <summary>The same for an element that is marked as escaped.</summary>
    public byte[] EscapedOpening => field ??= _isXmlName ? Opening : OpeningFor(XmlCharacterEscaper.Escape(Key));

    public byte[] EndTag { get; }

    private byte[] OpeningFor(string key)
    {
        if (_isXmlName)
        {
            return Encoding.UTF8.GetBytes($"<{key}");
        }

        var tag = new ArrayBufferWriter<byte>();
        Encoding.UTF8.GetBytes($"<{JsonInXmlVocabulary.Entry} {JsonInXmlVocabulary.Key}=\"", tag);
        XmlEntityEncoder.WriteAttributeValue(Encoding.UTF8.GetBytes(key), tag);
        tag.Write("\""u8);
        return tag.WrittenSpan.ToArray();
    }
}
