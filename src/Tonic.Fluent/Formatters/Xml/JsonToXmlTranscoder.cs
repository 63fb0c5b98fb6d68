using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Turns JSON into XML piece by piece, remembering only the elements that are open. Text stays UTF-8 all the way.</summary>
internal sealed class JsonToXmlTranscoder(string rootName, XmlElementContract rootContract)
{
    private const int Piece = 32 * 1024;

    // Bounds what is remembered of a dictionary whose keys never repeat.
    private const int MostNamesKept = 1024;
    private const int LongestNameKept = 128;

    private readonly Utf8XmlWriter _xml = new();
    private readonly Dictionary<string, EncodedElementTags> _names = [];
    private readonly ArrayBufferWriter<byte> _unescaped = new();
    private readonly char[] _nameBuffer = new char[LongestNameKept];
    private JsonReaderState _state = new(new JsonReaderOptions { MaxDepth = int.MaxValue, CommentHandling = JsonCommentHandling.Skip });
    private OpenElement? _parent;

    // The name of the value that comes next, unless that is an array's item.
    private EncodedElementTags _memberName = new(rootName);

    public ArrayBufferWriter<byte> Output => _xml.Buffer;

    public bool IsInsideRoot => _parent is not null;

    private bool IsFull => IsInsideRoot && Output.WrittenCount >= Piece;

    private EncodedElementTags NextName => _parent?.Kind == JsonKind.Array ? EncodedElementTags.Item : _memberName;

    /// <summary>Converts whole tokens that end in white space, until there is enough to send. Returns what is left to convert.</summary>
    public ReadOnlyMemory<byte> Convert(ReadOnlyMemory<byte> json)
    {
        var reader = new Utf8JsonReader(json.Span, isFinalBlock: false, _state);
        while (!IsFull && reader.Read())
        {
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    _memberName = NameAt(ref reader);
                    break;
                case JsonTokenType.StartObject:
                    Open(JsonKind.Object);
                    break;
                case JsonTokenType.StartArray:
                    Open(JsonKind.Array);
                    break;
                case JsonTokenType.EndObject or JsonTokenType.EndArray:
                    Close(_parent!);
                    break;
                case JsonTokenType.String:
                    WriteLeaf(JsonKind.String, TextAt(ref reader));
                    break;
                case JsonTokenType.Null:
                    WriteLeaf(JsonKind.Null, []);
                    break;
                case JsonTokenType.True or JsonTokenType.False:
                    WriteLeaf(JsonKind.Boolean, reader.ValueSpan);
                    break;
                case JsonTokenType.Number:
                    // Copied as written, so that no digit is lost.
                    WriteLeaf(JsonKind.Number, reader.ValueSpan);
                    break;
            }
        }

        _state = reader.CurrentState;
        return IsFull ? json[(int)reader.BytesConsumed..] : default;
    }

    private EncodedElementTags NameAt(ref Utf8JsonReader reader)
    {
        if (reader.ValueSpan.Length > LongestNameKept)
        {
            return new(reader.GetString()!);
        }

        var key = _nameBuffer.AsSpan(0, reader.CopyString(_nameBuffer));
        if (_names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var known))
        {
            return known;
        }

        var name = new EncodedElementTags(key.ToString());
        if (_names.Count < MostNamesKept)
        {
            _names.Add(name.Key, name);
        }

        return name;
    }

    private ReadOnlySpan<byte> TextAt(scoped ref Utf8JsonReader reader)
    {
        var room = _unescaped.GetSpan(reader.ValueSpan.Length);
        return room[..reader.CopyString(room)];
    }

    private void WriteLeaf(JsonKind kind, ReadOnlySpan<byte> text)
    {
        var xmlContract = BeginValue();
        if (_parent is { Kind: JsonKind.Object } && _parent.Contract.Discriminator == _memberName.Key)
        {
            _parent.Contract = _parent.Contract.Subtype(Encoding.UTF8.GetString(text));
        }

        JsonKind? hint = xmlContract.NeedsHint(kind, text) ? kind : null;
        switch (kind)
        {
            case JsonKind.String:
                _xml.WriteText(NextName, hint, text);
                break;
            case JsonKind.Null:
                _xml.WriteEmpty(NextName, hint);
                break;
            default:
                _xml.WriteLiteral(NextName, hint, text);
                break;
        }
    }

    /// <summary>Writes the parent's start tag, if this is its first value. Returns the value's contract.</summary>
    private XmlElementContract BeginValue()
    {
        if (_parent is not { } parent)
        {
            return rootContract;
        }

        // Whether a start tag needs a hint depends on what comes first inside it, so it has waited until now.
        if (!parent.IsStarted)
        {
            var assumed = parent.Contract.KindOfParent(startsWithItem: NextName.Key == JsonInXmlVocabulary.Item);
            _xml.WriteStart(parent.Name, assumed == parent.Kind ? null : parent.Kind);
            parent.IsStarted = true;
        }

        return parent.Contract.Child(parent.Kind == JsonKind.Object ? _memberName.Key : null);
    }

    private void Open(JsonKind kind)
    {
        var xmlContract = BeginValue();
        _parent = new(NextName, kind, xmlContract, _parent);
    }

    private void Close(OpenElement element)
    {
        _parent = element.Parent;
        if (element.IsStarted)
        {
            _xml.WriteEnd(element.Name);
        }
        else
        {
            _xml.WriteEmpty(element.Name, element.Contract.NeedsHint(element.Kind, []) ? element.Kind : null);
        }
    }

    private sealed class OpenElement(EncodedElementTags name, JsonKind kind, XmlElementContract xmlContract, OpenElement? parent)
    {
        public EncodedElementTags Name => name;

        public JsonKind Kind => kind;

        public OpenElement? Parent => parent;

        public XmlElementContract Contract { get; set; } = xmlContract;

        public bool IsStarted { get; set; }
    }
}
