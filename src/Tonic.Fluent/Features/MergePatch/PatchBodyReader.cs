using System.Text.Json;
using System.Text.Json.Serialization;
using Tonic.Fluent.Binding;
using Tonic.Fluent.Binding.Content;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Http;
using Tonic.Fluent.Model;

namespace Tonic.Fluent.Features.MergePatch;

/// <summary>Reads a request's content as a <see cref="JsonElement"/>. Whether it fits depends on the value to patch.</summary>
internal sealed partial class PatchBodyReader(JsonSerializerOptions app)
{
    public static readonly string[] MediaTypes = ["application/merge-patch+json", "application/json"];

    // The app's own context need not know JsonElement. RFC 7396 gives no meaning to a name that is sent twice.
    private readonly JsonContentParser _parser = JsonContentParser.For(typeof(JsonElement), new()
    {
        TypeInfoResolver = PatchJson.Default,
        AllowDuplicateProperties = false,
        AllowTrailingCommas = app.AllowTrailingCommas,
        ReadCommentHandling = app.ReadCommentHandling,
        MaxDepth = app.MaxDepth,
    });

    public ValueTask<BindingResult> ReadAsync(HttpContext http)
    {
        if (!RequestContentMatcher.MayHaveContent(http.Request))
        {
            return new(BindingResult.Absent);
        }

        var listed = ExplicitlyAcceptedTypes(http);
        var sent = MediaTypeRules.EssenceOf(http.Request.ContentType);
        if (MediaTypes.Contains(sent) || listed.Contains(sent))
        {
            return BufferedContentReader.ReadAsync(http.Request, http.Request.ContentType, TextSyntax.Json, _parser);
        }

        var accepted = listed.Length > 0 ? listed : MediaTypes;
        return ValueTask.FromException<BindingResult>(BodyReadExceptionFactory.UnsupportedType(http, accepted));
    }

    /// <summary>The types that the route names. Routing lets any +json type pass, but a JSON Patch, say, means something else.</summary>
    private static string[] ExplicitlyAcceptedTypes(HttpContext http)
    {
        var offers = Variant.Of(http).Route?.Accepts?.Offers ?? [];
        return [.. offers.Select(offer => offer.Essence).Where(type => !type.Contains('*'))];
    }

    [JsonSerializable(typeof(JsonElement))]
    private sealed partial class PatchJson : JsonSerializerContext;
}
