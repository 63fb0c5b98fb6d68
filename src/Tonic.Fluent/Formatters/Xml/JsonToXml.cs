using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Turns JSON into XML piece by piece, remembering only the elements that are open.</summary>
internal sealed class JsonToXml(string rootName, Shape rootShape)
{
    private const int Piece = 32 * 1024;

    private readonly XmlOutput _xml = new();
    private readonly Stack<Parent> _open = new();
    private JsonReaderState _state = new(new JsonReaderOptions { MaxDepth = int.MaxValue, CommentHandling = JsonCommentHandling.Skip });
    private string? _key;

    public ArrayBufferWriter<byte> Output => _xml.Buffer;

    public bool IsInsideRoot => _open.Count > 0;

    private bool IsFull => IsInsideRoot && Output.WrittenCount >= Piece;

    /// <summary>Converts whole tokens that end in white space, until there is enough to send. Returns what is left to convert.</summary>
    public ReadOnlyMemory<byte> Convert(ReadOnlyMemory<byte> json)
    {
        var reader = new Utf8JsonReader(json.Span, isFinalBlock: false, _state);
        while (!IsFull && reader.Read())
        {
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    _key = reader.GetString();
                    break;
                case JsonTokenType.StartObject or JsonTokenType.StartArray:
                    var (name, shape) = Next(text: null);
                    _open.Push(new(name, reader.TokenType == JsonTokenType.StartArray ? ValueKind.Array : ValueKind.Object, shape));
                    break;
                case JsonTokenType.EndObject or JsonTokenType.EndArray:
                    Close(_open.Pop());
                    break;
                case JsonTokenType.String:
                    Leaf(ValueKind.String, reader.GetString()!);
                    break;
                case JsonTokenType.Null:
                    Leaf(ValueKind.Null, "");
                    break;
                case JsonTokenType.True or JsonTokenType.False:
                    Leaf(ValueKind.Boolean, reader.GetBoolean() ? "true" : "false");
                    break;
                case JsonTokenType.Number:
                    // Copied as written, so that no digit is lost.
                    Leaf(ValueKind.Number, Encoding.UTF8.GetString(reader.ValueSpan));
                    break;
            }
        }

        _state = reader.CurrentState;
        return IsFull ? json[(int)reader.BytesConsumed..] : default;
    }

    private void Leaf(ValueKind kind, string text)
    {
        var (name, shape) = Next(text);
        var isPlain = shape.KindOfText(text) == kind || (shape.IsNumeric && kind == ValueKind.String);
        _xml.Leaf(name, isPlain ? null : kind, text);
    }

    private (string Name, Shape Shape) Next(string? text)
    {
        if (!_open.TryPeek(out var parent))
        {
            return (rootName, rootShape);
        }

        var key = parent.Kind == ValueKind.Object ? _key : null;
        var name = key ?? XmlSyntax.Item;

        // Whether a start tag needs a hint depends on what comes first inside it, so it has waited until now.
        if (!parent.IsStarted)
        {
            _xml.Start(parent.Name, parent.Shape.KindOfParent(name == XmlSyntax.Item) == parent.Kind ? null : parent.Kind);
            parent.IsStarted = true;
        }

        var shape = parent.Shape.Child(key);
        parent.Shape = parent.Shape.After(key, text);
        return (name, shape);
    }

    private void Close(Parent parent)
    {
        if (parent.IsStarted)
        {
            _xml.End(parent.Name);
        }
        else
        {
            _xml.Leaf(parent.Name, parent.Shape.KindOfText("") == parent.Kind ? null : parent.Kind, "");
        }
    }

    private sealed class Parent(string name, ValueKind kind, Shape shape)
    {
        public string Name => name;

        public ValueKind Kind => kind;

        public Shape Shape { get; set; } = shape;

        public bool IsStarted { get; set; }
    }
}
