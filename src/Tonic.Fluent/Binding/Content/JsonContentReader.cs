using Tonic.Fluent.Bodies;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Binding.Content;

/// <summary>Reads a parameter that takes JSON and nothing else.</summary>
internal sealed class JsonContentReader(Type type, IServiceProvider services)
{
    private const string MediaType = "application/json";

    // Asking for a contract is slow, so it waits for the first request.
    private JsonContentParser Parser => field ??= JsonContentParser.For(type, JsonFormatter.OptionsOf(services));

    /// <summary>Absent if the request has no content, or its content is null.</summary>
    public ValueTask<BindingResult> ReadAsync(HttpContext http)
    {
        var request = http.Request;
        if (!RequestContentMatcher.MayHaveContent(request))
        {
            return new(BindingResult.Absent);
        }

        var contentType = request.ContentType;
        if (!IsJson(contentType))
        {
            throw BodyReadExceptionFactory.UnsupportedType(http, [MediaType]);
        }

        return BufferedContentReader.ReadAsync(request, contentType, TextSyntax.Json, Parser);
    }

    /// <summary>As in minimal APIs, <c>text/json</c> is not taken, though it is decoded as JSON for a formatter that reads it.</summary>
    private static bool IsJson(string? contentType)
    {
        var essence = contentType is MediaType or "application/json; charset=utf-8" ? MediaType : MediaTypeRules.EssenceOf(contentType);
        return essence == MediaType || essence?.EndsWith("+json", StringComparison.Ordinal) == true;
    }
}
