using System.Text.Json;

namespace Tonic.Fluent.Bodies.Json;

/// <summary>Finds where a text stops being JSON.</summary>
internal static class JsonSyntaxCheck
{
    /// <summary>Null if the text is well formed and within the depth limit.</summary>
    public static JsonFault? FindFault(ReadOnlySpan<byte> json, JsonSerializerOptions options)
    {
        var maxDepth = JsonOptionsCache.MaxDepthOf(options);
        var reader = new Utf8JsonReader(json, JsonOptionsCache.ForReader(options) with { MaxDepth = int.MaxValue });
        var tracker = new JsonPositionTracker();
        var consumed = 0;
        try
        {
            while (reader.Read())
            {
                var opensLevel = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
                if (opensLevel && reader.CurrentDepth >= maxDepth)
                {
                    var line = json[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1;
                    return JsonFault.OfWhole($"The JSON is nested deeper than the limit of {maxDepth} levels, on line {line}.");
                }

                tracker.Follow(ref reader);
                consumed = (int)reader.BytesConsumed;
            }

            return null;
        }
        catch (JsonException error)
        {
            return JsonFault.Malformed(tracker.Place, error, JsonSyntaxMessages.CauseOf(json[consumed..], tracker, options));
        }
    }
}
