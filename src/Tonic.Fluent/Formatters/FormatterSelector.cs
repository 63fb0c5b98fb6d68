using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Tonic.Fluent.Formatters;

/// <summary>Chooses among the app's formatters: the last that can do a job.</summary>
internal sealed class FormatterSelector(IEnumerable<IFormatter> formatters, JsonSerializerOptions json)
{
    private readonly IFormatter[] _formatters = [.. formatters.Reverse()];
    private readonly ConcurrentDictionary<(string MediaType, Type Type, Type Declared), IResponseValueWriter?> _writers = new();

    /// <summary>The options that answers are written with.</summary>
    public JsonSerializerOptions Json => field ??= JsonWriteOptionsFactory.From(json);

    /// <summary>Results work in an app that never called <c>AddTonic</c> too.</summary>
    public static FormatterSelector Of(IServiceProvider services) =>
        services.GetService<FormatterSelector>() ?? new([new JsonFormatter()], JsonFormatter.OptionsOf(services));

    public bool CanWrite(string mediaType, Type type) => Array.Exists(_formatters, formatter => formatter.CanWrite(mediaType, type));

    public IFormatter? ReaderOf(string mediaType, Type type) => Array.Find(_formatters, formatter => formatter.CanRead(mediaType, type));

    /// <summary>For a media type from the mapping. One that a result names may come from a client, and must not be remembered.</summary>
    public IResponseValueWriter? CachedWriterOf(string mediaType, Type type, Type declaredType) =>
        _writers.GetOrAdd(
            (mediaType, type, declaredType), static (key, self) => self.WriterOf(key.MediaType, key.Type, key.Declared), this);

    public IResponseValueWriter? WriterOf(string mediaType, Type type, Type declaredType)
    {
        var toldType = declaredType == typeof(object) ? type : declaredType;
        var chosen = Array.Find(_formatters, CanWriteEither);
        return chosen switch
        {
            null => null,
            JsonFormatter => new JsonResponseWriter(Json, type, declaredType),
            _ => new FormatterWriter(chosen, type, toldType),
        };

        bool CanWriteEither(IFormatter formatter) =>
            formatter.CanWrite(mediaType, type) || (toldType != type && formatter.CanWrite(mediaType, toldType));
    }

    private sealed class FormatterWriter(IFormatter formatter, Type type, Type toldType) : IResponseValueWriter
    {
        private readonly bool _mayNeverEnd = IsAsyncSequence(type);

        public Task WriteAsync(HttpResponse response, object value, bool headersOnly) =>
            headersOnly && _mayNeverEnd ? Task.CompletedTask : formatter.WriteAsync(response, value, toldType);

        [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "An interface that was trimmed is not enumerated.")]
        private static bool IsAsyncSequence(Type type) =>
            Array.Exists(type.GetInterfaces(), face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IAsyncEnumerable<>));
    }
}
