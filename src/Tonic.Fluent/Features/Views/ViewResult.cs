using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.Views;

/// <summary>Renders a Razor component as the answer, even where the client would prefer another media type.</summary>
internal sealed class ViewResult(ViewComponent view, object? model) : RestResult(StatusCodes.Status200OK, model)
{
    private protected override Task WriteAsync(HttpContext http, Responder responder, MediaOffer? forced) =>
        responder.Writer.WritePageAsync(http, view, Value, forced ?? MediaOffer.Html);
}
