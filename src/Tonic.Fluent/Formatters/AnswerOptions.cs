using System.Text.Json;
using System.Text.Json.Serialization;

namespace Tonic.Fluent.Formatters;

/// <summary>The app's JSON options, widened so that whatever they let a client send in can be sent back.</summary>
internal static class AnswerOptions
{
    private const int SerializersMaxDepth = 64;

    /// <summary>How deep a request may nest.</summary>
    public static int MaxDepthOf(JsonSerializerOptions app) => app.MaxDepth == 0 ? SerializersMaxDepth : app.MaxDepth;

    public static JsonSerializerOptions From(JsonSerializerOptions app, Action<JsonSerializerOptions>? adjust = null)
    {
        var options = new JsonSerializerOptions(app)
        {
            // The serializer writes one level less than it reads, and the deepest value that was accepted may be sent back in a list.
            MaxDepth = int.CreateSaturating(MaxDepthOf(app) * 2L),

            // It reads 1e999 as infinity, and a query can say NaN.
            NumberHandling = app.NumberHandling | JsonNumberHandling.AllowNamedFloatingPointLiterals,
        };
        adjust?.Invoke(options);
        options.MakeReadOnly();
        return options;
    }
}
