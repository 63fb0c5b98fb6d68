using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>Turns whatever a handler returned into the response. Each variant of a route has one.</summary>
internal sealed class ReturnValueResponder(Variant variant, FormatterSelector formatters)
{
    private readonly Type _declaredType = variant.Route?.ValueType ?? typeof(object);

    /// <summary>A type that has turned out to be no kind of result. A handler nearly always returns the same type again.</summary>
    private Type? _lastValueType;

    public Variant Variant => variant;

    public RepresentationWriter Writer { get; } = new(variant, formatters);

    /// <summary>The type of the route's 200, as far as the mapping tells.</summary>
    public string? ExpectedContentType => field ??= ContentTypeFor(_declaredType);

    /// <summary>For an answer that is given outside a route's pipeline.</summary>
    public static ReturnValueResponder For(HttpContext http, Variant variant) => new(variant, FormatterSelector.Of(http.RequestServices));

    public string? ContentTypeFor(Type? value) => variant.Media?.ContentType ?? RepresentationWriter.DefaultContentTypeOf(value);

    public Task SendAsync(HttpContext http, object? returned)
    {
        // The handler may have replaced the header.
        VaryHeader.Add(http.Response, variant.Vary);
        return returned is not null && returned.GetType() == _lastValueType
            ? Writer.WriteAsync(http, returned, _declaredType)
            : SendByKindAsync(http, returned);
    }

    private Task SendByKindAsync(HttpContext http, object? returned)
    {
        switch (ResultNormalizer.Normalize(http, returned))
        {
            case null:
                return ProblemResponseWriter.WriteAsync(http, StatusCodes.Status404NotFound, ProblemResponseWriter.NoSuchResource);
            case RestResult result:
                return result.AnswerAsync(http, this);
            case IResult result:
                return HttpResultExecutor.ExecuteAsync(http, result, this);
            case var value:
                _lastValueType = value.GetType();
                return Writer.WriteAsync(http, value, _declaredType);
        }
    }
}
