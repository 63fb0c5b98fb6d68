using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Responses;

/// <summary>A value as JSON whatever was negotiated, even a string or null.</summary>
internal sealed class JsonResult(object? value) : RestResult(StatusCodes.Status200OK, value)
{
    private protected override Task WriteAsync(HttpContext http, Variant variant, MediaOffer? forced)
    {
        var media = (forced ?? variant.Media) is { ContentType: not null } chosen && MediaOffer.IsJson(chosen.Essence)
            ? chosen
            : MediaOffer.Json;
        return Value is null
            ? Representation.WriteAsync(http, variant, "null", typeof(string), media)
            : Representation.FormatAsync(http, variant, Value, typeof(object), media);
    }
}
