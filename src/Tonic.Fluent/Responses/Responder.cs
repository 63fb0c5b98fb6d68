using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>Turns whatever a handler returned into the response. Each variant of a route has one.</summary>
internal sealed class Responder(Variant variant, FormatterSet formatters)
{
    private readonly Type _declaredType = variant.Route?.ValueType ?? typeof(object);

    public Variant Variant => variant;

    public RepresentationWriter Writer { get; } = new(variant, formatters);

    /// <summary>The type of the route's 200, as far as the mapping tells.</summary>
    public string? ExpectedContentType => field ??= ContentTypeFor(_declaredType);

    /// <summary>For an answer that is given outside a route's pipeline.</summary>
    public static Responder For(HttpContext http, Variant variant) => new(variant, FormatterSet.Of(http.RequestServices));

    public string? ContentTypeFor(Type? value) => variant.Media?.ContentType ?? RepresentationWriter.DefaultContentTypeOf(value);

    public Task SendAsync(HttpContext http, object? returned)
    {
        // The handler may have replaced the header.
        VaryHeader.Add(http.Response, variant.Vary);
        return ResultNormalizer.Normalize(http, returned) switch
        {
            null => Problems.WriteAsync(http, StatusCodes.Status404NotFound, Problems.NoSuchResource),
            RestResult result => result.AnswerAsync(http, this),
            IResult result => PlatformResults.ExecuteAsync(http, result, this),
            var value => Writer.WriteAsync(http, value, _declaredType),
        };
    }
}
