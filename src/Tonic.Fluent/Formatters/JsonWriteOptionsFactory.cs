using System.Text.Json;
using System.Text.Json.Serialization;
using Tonic.Fluent.Bodies.Json;

namespace Tonic.Fluent.Formatters;

/// <summary>The app's JSON options, widened so that whatever they let a client send in can be sent back.</summary>
internal static class JsonWriteOptionsFactory
{
    public static JsonSerializerOptions From(JsonSerializerOptions app, Action<JsonSerializerOptions>? adjust = null)
    {
        var options = new JsonSerializerOptions(app)
        {
            // The serializer writes one level less than it reads, and the deepest value that was accepted may be sent back in a list.
            MaxDepth = int.CreateSaturating(JsonOptionsCache.MaxDepthOf(app) * 2L),

            // It reads 1e999 as infinity, and a query can say NaN.
            NumberHandling = app.NumberHandling | JsonNumberHandling.AllowNamedFloatingPointLiterals,
        };
        adjust?.Invoke(options);
        options.MakeReadOnly();
        return options;
    }
}
