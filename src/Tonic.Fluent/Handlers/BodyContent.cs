using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Negotiation;

namespace Tonic.Fluent.Handlers;

/// <summary>Describes and reads the content of a <see cref="Body{T}"/>.</summary>
/// <remarks>A formatter cannot list its types, so <see cref="ContentTypes"/> holds only those that have a suffix, and routing ignores it.</remarks>
internal sealed class BodyContent(Type type, bool isOptional, IServiceProvider services) : IAcceptsMetadata
{
    public Type RequestType => type;

    public bool IsOptional => isOptional;

    public IReadOnlyList<string> ContentTypes { get; } =
        [.. services.GetService<ExtensionTable>()?.MediaTypes.Where(media => FormatterSet.Of(services).ReaderOf(media, type) is not null) ?? [MediaOffer.Json.Essence]];

    /// <summary>Null if the request has no content, or its content says null.</summary>
    public static async ValueTask<object?> ReadAsync(HttpContext http, Type type)
    {
        if (!RequestContent.Exists(http.Request))
        {
            return null;
        }

        if (MediaOffer.EssenceOf(http.Request.ContentType) is not { } media || FormatterSet.Of(http.RequestServices).ReaderOf(media, type) is not { } formatter)
        {
            throw BindingErrors.Unsupported(http, new BodyContent(type, isOptional: false, http.RequestServices).ContentTypes);
        }

        using var text = MediaOffer.IsText(media) || Bodies.ContentTypes.CharsetOf(http.Request.ContentType).Length > 0 ? Utf8Body.Install(http.Request) : null;
        try
        {
            return await formatter.ReadAsync(http.Request, type);
        }
        catch (Exception error) when (BindingErrors.OfJson(error) is { } explained)
        {
            throw explained;
        }
    }
}
