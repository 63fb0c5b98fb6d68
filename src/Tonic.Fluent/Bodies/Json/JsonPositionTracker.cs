using System.Text.Json;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Follows the tokens, to know where the reader is when it fails.</summary>
internal sealed class JsonPositionTracker
{
    private const int ObjectMark = -1;

    // For each open array the index of its current item, and for each open object the mark.
    private readonly Stack<int> _open = new();
    private JsonTokenType _last;

    public JsonPathBuilder Place { get; } = new();

    public bool IsAtRoot => _open.Count == 0;

    public bool IsInObject => !IsAtRoot && _open.Peek() == ObjectMark;

    public bool ExpectsName => IsInObject && _last != JsonTokenType.PropertyName;

    public bool IsAfterValue =>
        _last is not (JsonTokenType.None or JsonTokenType.StartObject or JsonTokenType.StartArray or JsonTokenType.PropertyName);

    public void Follow(ref Utf8JsonReader reader)
    {
        _last = reader.TokenType;
        switch (_last)
        {
            case JsonTokenType.PropertyName:
                Place.Enter(reader.GetString()!);
                return;
            case JsonTokenType.StartObject:
                _open.Push(ObjectMark);
                return;
            case JsonTokenType.StartArray:
                _open.Push(0);
                Place.Enter(0);
                return;
            case JsonTokenType.EndObject:
                _open.Pop();
                break;
            case JsonTokenType.EndArray:
                _open.Pop();
                Place.Leave();
                break;
        }

        FinishValue();
    }

    private void FinishValue()
    {
        if (IsAtRoot)
        {
            return;
        }

        Place.Leave();
        if (!IsInObject)
        {
            _open.Push(_open.Pop() + 1);
            Place.Enter(_open.Peek());
        }
    }
}
