using Tonic.Fluent.Http;

namespace Tonic.Fluent.Responses;

/// <summary>A value as JSON whatever was negotiated, even a string or null.</summary>
internal sealed class ForcedJsonResult(object? value) : RestResult(StatusCodes.Status200OK, value)
{
    private protected override Task WriteAsync(HttpContext http, ReturnValueResponder responder, MediaTypeOffer? forced)
    {
        var chosen = forced ?? responder.Variant.Media;
        var media = chosen?.ContentType is not null && MediaTypeRules.IsJson(chosen.Essence) ? chosen : MediaTypeOffer.Json;
        return Value is null
            ? responder.Writer.WriteAsync(http, "null", typeof(string), media)
            : responder.Writer.FormatAsync(http, Value, typeof(object), media);
    }
}
