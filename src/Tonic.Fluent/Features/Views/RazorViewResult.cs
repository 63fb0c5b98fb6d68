using Tonic.Fluent.Http;
using Tonic.Fluent.Model;
using Tonic.Fluent.Responses;

namespace Tonic.Fluent.Features.Views;

/// <summary>Renders a Razor component as the answer, even where the client would prefer another media type.</summary>
internal sealed class RazorViewResult(RazorViewDescriptor view, object? model) : RestResult(StatusCodes.Status200OK, model)
{
    private protected override Task WriteAsync(HttpContext http, ReturnValueResponder responder, MediaTypeOffer? forced) =>
        responder.Writer.WritePageAsync(http, view, Value, forced ?? MediaTypeOffer.Html);
}
