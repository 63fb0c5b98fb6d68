using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Serialization;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Tells which types have an XML form of their own, and whether this app can read and write it.</summary>
internal static class SystemXmlTypeCheck
{
    public const string TrimJustification = "Reached only if CanReflect, which publishing with trimming or native AOT turns off.";

    private static readonly ConcurrentDictionary<Type, bool> Known = new();

    // Trimming has no switch of its own, but it turns off the JSON serializer's reflection, for the same reason.
    public static bool CanReflect => RuntimeFeature.IsDynamicCodeSupported && JsonSerializer.IsReflectionEnabledByDefault;

    public static bool HasOwnXmlForm(Type type) => Known.GetOrAdd(type, static type => IsNode(type) || IsMarkedForXmlSerializer(type));

    public static bool Supports(Type type) => IsNode(type) || CanReflect;

    public static NotSupportedException NeedsReflection(Type type) =>
        new($"{type} needs XmlSerializer, which a trimmed or native app cannot use. Remove [XmlRoot] and [XmlType], or use an XElement.");

    private static bool IsNode(Type type) => type.IsAssignableTo(typeof(XNode)) || type.IsAssignableTo(typeof(XmlNode));

    private static bool IsMarkedForXmlSerializer(Type type) =>
        type.IsDefined(typeof(XmlRootAttribute), inherit: true) || type.IsDefined(typeof(XmlTypeAttribute), inherit: true);
}
