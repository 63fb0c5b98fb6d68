using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>Turns whatever a handler returned into the response. Each variant of a route has one.</summary>
internal sealed class Responder(Variant variant, FormatterSet formatters)
{
    private const string NothingFound = "There is no such resource.";

    private readonly Type _declaredType = variant.Route?.ValueType ?? typeof(object);

    public Variant Variant => variant;

    public RepresentationWriter Writer { get; } = new(variant, formatters);

    /// <summary>For an answer that is given outside a route's pipeline.</summary>
    public static Responder For(HttpContext http, Variant variant) => new(variant, FormatterSet.Of(http.RequestServices));

    public Task SendAsync(HttpContext http, object? returned)
    {
        // The handler may have replaced the header.
        VaryHeader.Add(http.Response, variant.Vary);
        return ResultNormalizer.Normalize(http, returned) switch
        {
            null => Problems.WriteAsync(http, StatusCodes.Status404NotFound, NothingFound),
            RestResult result => result.AnswerAsync(http, this),
            IResult result when EventStreams.IsEventStream(result) => EventStreams.SendAsync(http, result, Writer.SendsHeadersOnly(http)),
            IResult result => result.ExecuteAsync(http),
            var value => Writer.WriteAsync(http, value, _declaredType),
        };
    }
}
