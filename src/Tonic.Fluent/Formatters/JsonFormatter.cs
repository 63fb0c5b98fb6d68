using System.Text.Json;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.Options;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Formatters;

/// <summary>JSON with the app's own options, as <c>application/json</c> or any <c>+json</c> type.</summary>
internal sealed class JsonFormatter : IFormatter, IContentParserFactory
{
    public static JsonSerializerOptions OptionsOf(IServiceProvider services) =>
        services.GetRequiredService<IOptions<JsonOptions>>().Value.SerializerOptions;

    public bool CanWrite(string mediaType, Type type) => MediaTypeRules.IsJson(mediaType);

    public bool CanRead(string mediaType, Type type) => MediaTypeRules.IsJson(mediaType);

    public Task WriteAsync(HttpResponse response, object value, Type declaredType) =>
        new JsonResponseWriter(FormatterSelector.Of(response.HttpContext.RequestServices).Json, value.GetType(), declaredType)
            .WriteAsync(response, value, headersOnly: false);

    public ValueTask<object?> ReadAsync(HttpRequest request, Type type) => IContentParserFactory.ReadAsync(this, request, type);

    public IContentParser ParserFor(Type type, IServiceProvider services) => JsonContentParser.For(type, OptionsOf(services));
}
