using System.Collections;
using Tonic.Fluent.Bodies;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>XML in the shape of a value's JSON, or in the value's own shape where it has one.</summary>
internal sealed class XmlFormatter : IFormatter, IContentParserFactory
{
    private XmlViaJsonSerializer? _viaJson;

    public bool CanWrite(string mediaType, Type type) =>
        CanHandle(mediaType, type) || (HasFixedVocabulary(mediaType) && MayHaveOwnForm(type));

    public bool CanRead(string mediaType, Type type) => CanHandle(mediaType, type);

    public Task WriteAsync(HttpResponse response, object value, Type declaredType) => SystemXmlTypeCheck.HasOwnXmlForm(value.GetType())
        ? SystemXmlWriter.WriteAsync(response, value, declaredType)
        : ViaJson(response.HttpContext.RequestServices).WriteAsync(response, value, declaredType);

    public ValueTask<object?> ReadAsync(HttpRequest request, Type type) => IContentParserFactory.ReadAsync(this, request, type);

    public IContentParser ParserFor(Type type, IServiceProvider services)
    {
        var viaJson = ViaJson(services);
        return SystemXmlTypeCheck.HasOwnXmlForm(type) ? new SystemXmlParser(type, viaJson.MaxDepth) : viaJson.ParserFor(type);
    }

    private static bool CanHandle(string mediaType, Type type)
    {
        if (mediaType is not ("application/xml" or "text/xml") && !mediaType.EndsWith("+xml", StringComparison.Ordinal))
        {
            return false;
        }

        return SystemXmlTypeCheck.HasOwnXmlForm(type) ? SystemXmlTypeCheck.Supports(type) : !HasFixedVocabulary(mediaType);
    }

    // Browsers ask for these, and could make nothing of elements named after an object's members.
    private static bool HasFixedVocabulary(string mediaType) => mediaType is "application/xhtml+xml" or "image/svg+xml";

    // Only the value that a handler returns will tell.
    private static bool MayHaveOwnForm(Type declared) =>
        declared == typeof(object) || (declared.IsInterface && !declared.IsAssignableTo(typeof(IEnumerable)));

    private XmlViaJsonSerializer ViaJson(IServiceProvider services) => _viaJson ??= new(JsonFormatter.OptionsOf(services));
}
