using Microsoft.AspNetCore.Http.Metadata;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Formatters;
using Tonic.Fluent.Http;

namespace Tonic.Fluent.Handlers;

/// <summary>Describes and reads the content of a <see cref="Body{T}"/>.</summary>
internal sealed class BodyContent(Type type, bool isOptional, IServiceProvider services) : IAcceptsMetadata
{
    public Type RequestType => type;

    public bool IsOptional => isOptional;

    /// <summary>A formatter cannot list its types, so these are only the ones that have a suffix, and routing ignores them.</summary>
    public IReadOnlyList<string> ContentTypes { get; } = [.. Readable(type, services)];

    /// <summary>Null if the request has no content, or its content says null.</summary>
    public static async ValueTask<object?> ReadAsync(HttpContext http, Type type)
    {
        var request = http.Request;
        if (!RequestContent.Exists(request))
        {
            return null;
        }

        if (MediaOffer.EssenceOf(request.ContentType) is not { } media
            || FormatterSet.Of(http.RequestServices).ReaderOf(media, type) is not { } formatter)
        {
            throw BindingErrors.Unsupported(http, Readable(type, http.RequestServices));
        }

        var isText = MediaOffer.IsText(media) || Bodies.ContentTypes.CharsetOf(request.ContentType).Length > 0;
        using var text = isText ? Utf8Body.Install(request) : null;
        try
        {
            return await formatter.ReadAsync(request, type);
        }
        catch (Exception error) when (BindingErrors.OfContent(error) is { } explained)
        {
            throw explained;
        }
    }

    private static IEnumerable<string> Readable(Type type, IServiceProvider services) =>
        services.GetService<ExtensionTable>()?.MediaTypes.Where(media => FormatterSet.Of(services).ReaderOf(media, type) is not null)
        ?? [MediaOffer.Json.Essence];
}
