using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Serialization;
using Microsoft.AspNetCore.WebUtilities;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Writes values that have an XML form of their own: nodes, and types marked for <see cref="XmlSerializer"/>.</summary>
internal static class SystemXmlWriter
{
    private const int MostBytesInMemory = 1024 * 1024;

    public static async Task WriteAsync(HttpResponse response, object value, Type declaredType)
    {
        // These writers are synchronous and can fail half-way, so nothing is sent until they are done.
        await using var buffer = new FileBufferingWriteStream(MostBytesInMemory);
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), NewLineHandling = NewLineHandling.Entitize };
        using (var writer = XmlWriter.Create(buffer, settings))
        {
            Write(new EscapingXmlWriter(writer), value, declaredType);
        }

        response.ContentLength = buffer.Length;
        await buffer.DrainBufferAsync(response.Body, response.HttpContext.RequestAborted);
    }

    private static void Write(XmlWriter writer, object value, Type declaredType)
    {
        switch (value)
        {
            case XNode node:
                node.WriteTo(writer);
                break;
            case XmlDocument document:
                // Unlike WriteTo, this replaces a declaration that names another encoding.
                document.Save(writer);
                break;
            case XmlNode node:
                node.WriteTo(writer);
                break;
            case var _ when SystemXmlTypeCheck.CanReflect:
                Serialize(writer, value, declaredType);
                break;
            default:
                throw SystemXmlTypeCheck.NeedsReflection(value.GetType());
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = SystemXmlTypeCheck.TrimJustification)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = SystemXmlTypeCheck.TrimJustification)]
    private static void Serialize(XmlWriter writer, object value, Type declaredType)
    {
        // A subtype that the declared type includes is written as that type, with xsi:type, so that it can be read as that type.
        var isIncluded = declaredType.GetCustomAttributes<XmlIncludeAttribute>().Any(include => include.Type == value.GetType());
        new XmlSerializer(isIncluded ? declaredType : value.GetType()).Serialize(writer, value);
    }
}
