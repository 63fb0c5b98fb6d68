using System.Collections.Concurrent;
using System.Text.Json;

namespace Tonic.Fluent.Formatters;

/// <summary>The app's formatters, frozen. The last that can do a job is used.</summary>
internal sealed class FormatterSet(IEnumerable<IFormatter> formatters, JsonSerializerOptions json)
{
    private readonly IFormatter[] _formatters = [.. formatters.Reverse()];
    private readonly ConcurrentDictionary<(string, Type, Type), ValueWriter?> _writers = new();

    /// <summary>Results work in an app that never called <c>AddTonic</c> too.</summary>
    public static FormatterSet Of(IServiceProvider services) =>
        services.GetService<FormatterSet>() ?? new([new JsonFormatter()], JsonFormatter.OptionsOf(services));

    public bool CanWrite(string mediaType, Type type) => Array.Exists(_formatters, formatter => formatter.CanWrite(mediaType, type));

    public IFormatter? ReaderOf(string mediaType, Type type) => Array.Find(_formatters, formatter => formatter.CanRead(mediaType, type));

    public ValueWriter? WriterOf(string mediaType, Type type, Type declaredType) =>
        _writers.GetOrAdd((mediaType, type, declaredType), static (key, set) => set.Create(key.Item1, key.Item2, key.Item3), this);

    private ValueWriter? Create(string mediaType, Type type, Type declaredType)
    {
        var told = declaredType == typeof(object) ? type : declaredType;
        return Array.Find(_formatters, formatter => formatter.CanWrite(mediaType, type) || (told != type && formatter.CanWrite(mediaType, told))) switch
        {
            null => null,
            JsonFormatter => new JsonWriter(json, type, declaredType),
            var formatter => new FormatterWriter(formatter, type, declaredType, told),
        };
    }

    private sealed class FormatterWriter(IFormatter formatter, Type type, Type declaredType, Type told) : ValueWriter(type, declaredType)
    {
        private readonly bool _mayNeverEnd = IsAsyncSequence(type);

        public override Task WriteAsync(HttpResponse response, object value, bool headersOnly) =>
            headersOnly && _mayNeverEnd ? Task.CompletedTask : formatter.WriteAsync(response, value, told);

        [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "An interface that was trimmed is not enumerated.")]
        private static bool IsAsyncSequence(Type type) =>
            Array.Exists(type.GetInterfaces(), face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IAsyncEnumerable<>));
    }
}
