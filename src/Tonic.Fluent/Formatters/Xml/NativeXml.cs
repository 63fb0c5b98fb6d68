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
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Values that have an XML form of their own: nodes, and types marked for <see cref="XmlSerializer"/>.</summary>
internal static class NativeXml
{
    private const int MostBytesInMemory = 1024 * 1024;
    private const string Guarded = "Reached only if CanReflect, which publishing with trimming or native AOT turns off.";

    private static readonly ConcurrentDictionary<Type, bool> Described = new();

    // Trimming has no switch of its own, but it turns off the JSON serializer's reflection, for the same reason.
    private static bool CanReflect => RuntimeFeature.IsDynamicCodeSupported && JsonSerializer.IsReflectionEnabledByDefault;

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

    public static object? Read(XmlInput input, Type type, int maxDepth)
    {
        // A pass of its own, because the serializer recurses without a limit and hides the parser's errors in its own.
        var root = input.Parse(reader => CheckDepth(reader, maxDepth));
        return input.Parse(reader =>
            type == typeof(XDocument) ? XDocument.Load(reader)
            : type.IsAssignableFrom(typeof(XElement)) ? XElement.Load(reader)
            : type.IsAssignableFrom(typeof(XmlDocument)) ? Load(reader)
            : type == typeof(XmlElement) ? Load(reader).DocumentElement
            : CanReflect ? Deserialize(reader, type, root)
            : throw NeedsReflection(type));
    }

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

    private static string CheckDepth(XmlReader reader, int maxDepth)
    {
        reader.MoveToContent();
        var root = reader.Name;
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth > maxDepth)
            {
                throw XmlInput.TooDeep(reader, maxDepth);
            }
        }

        return root;
    }

    private static XmlDocument Load(XmlReader reader)
    {
        var document = new XmlDocument { PreserveWhitespace = true };
        document.Load(reader);
        return document;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Guarded)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = Guarded)]
    private static void Serialize(XmlWriter writer, object value, Type declaredType)
    {
        // A subtype that the declared type includes is written as that type, with xsi:type, so that it can be read as that type.
        var isIncluded = declaredType.GetCustomAttributes<XmlIncludeAttribute>().Any(include => include.Type == value.GetType());
        new XmlSerializer(isIncluded ? declaredType : value.GetType()).Serialize(writer, value);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Guarded)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = Guarded)]
    private static object? Deserialize(XmlReader reader, Type type, string root)
    {
        var serializer = new XmlSerializer(type);
        if (!serializer.CanDeserialize(reader))
        {
            throw new RestException(400, $"The XML's root element, <{Quotation.Of(root)}>, has the wrong name or namespace.");
        }

        try
        {
            return serializer.Deserialize(reader);
        }
        catch (InvalidOperationException exception)
        {
            var place = (IXmlLineInfo)reader;
            var detail = $"The XML is not valid for this request just before line {place.LineNumber}, position {place.LinePosition}.";
            throw new RestException(400, detail, exception);
        }
    }

    private static NotSupportedException NeedsReflection(Type type) =>
        new($"{type} needs XmlSerializer, which a trimmed or native app cannot use. Remove [XmlRoot] and [XmlType], or use an XElement.");
}
