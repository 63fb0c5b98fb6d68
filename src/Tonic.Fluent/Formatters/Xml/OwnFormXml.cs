using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Serialization;
using Microsoft.AspNetCore.WebUtilities;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Values that have an XML form of their own: nodes, and types marked for <see cref="XmlSerializer"/>.</summary>
internal static class OwnFormXml
{
    private const int MostBytesInMemory = 1024 * 1024;
    public const string Guarded = "Reached only if CanReflect, which publishing with trimming or native AOT turns off.";

    private static readonly ConcurrentDictionary<Type, bool> Described = new();

    // Trimming has no switch of its own, but it turns off the JSON serializer's reflection, for the same reason.
    public static bool CanReflect => RuntimeFeature.IsDynamicCodeSupported && JsonSerializer.IsReflectionEnabledByDefault;

    public static bool Describes(Type type) => Described.GetOrAdd(type, static type =>
        IsNode(type) || type.IsDefined(typeof(XmlRootAttribute), inherit: true)
        || type.IsDefined(typeof(XmlTypeAttribute), inherit: true));

    public static bool Supports(Type type) => IsNode(type) || CanReflect;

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

    public static NotSupportedException NeedsReflection(Type type) =>
        new($"{type} needs XmlSerializer, which a trimmed or native app cannot use. Remove [XmlRoot] and [XmlType], or use an XElement.");

    private static bool IsNode(Type type) => type.IsAssignableTo(typeof(XNode)) || type.IsAssignableTo(typeof(XmlNode));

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
            case var _ when CanReflect:
                Serialize(writer, value, declaredType);
                break;
            default:
                throw NeedsReflection(value.GetType());
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Guarded)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = Guarded)]
    private static void Serialize(XmlWriter writer, object value, Type declaredType)
    {
        // A subtype that the declared type includes is written as that type, with xsi:type, so that it can be read as that type.
        var isIncluded = declaredType.GetCustomAttributes<XmlIncludeAttribute>().Any(include => include.Type == value.GetType());
        new XmlSerializer(isIncluded ? declaredType : value.GetType()).Serialize(writer, value);
    }
}
