using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>A page, whatever was negotiated.</summary>
internal sealed class ViewResult(ViewComponent view, object? model) : RestResult(StatusCodes.Status200OK, model)
{
    private protected override Task WriteAsync(HttpContext http, Variant variant, MediaOffer? forced)
    {
        http.Response.ContentType = (forced ?? MediaOffer.Html).ContentType;
        return Views.WriteAsync(http.Response, view, Value, Representation.HeadersOnly(http, variant));
    }
}
