using System.Text.Json.Serialization.Metadata;
using Tonic.Fluent.Bodies;
using Tonic.Fluent.Bodies.Json;
using Tonic.Fluent.Faults;

namespace Tonic.Fluent.Formatters.Xml;

/// <summary>Reads XML by way of the JSON that it stands for, and lists the faults of both steps together.</summary>
internal sealed class XmlViaJsonParser(JsonTypeInfo contract, XmlElementContract xmlContract, int maxDepth) : IContentParser
{
    private readonly JsonContentParser _jsonParser = new(contract);

    public ContentParseResult Parse(ContentBuffer utf8)
    {
        using var json = new ContentBuffer(utf8.Span.Length);
        (string Root, IReadOnlyList<JsonFault> Faults) xml;
        try
        {
            xml = XmlRequestReader.Parse(utf8, reader => XmlToJsonTranscoder.Convert(reader, xmlContract, maxDepth, json));
        }
        catch (InvalidInputException unreadable)
        {
            return new(Value: null, unreadable.Faults);
        }

        // The XML is not needed again, so a large body is not held in memory as XML, as JSON and as a value at once.
        utf8.Dispose();
        return xml.Faults.Count == 0 ? Read(json, xml.Root) : ReadAndMergeFaults(xml.Faults, json, xml.Root);
    }

    private ContentParseResult Read(ContentBuffer json, string root)
    {
        var value = _jsonParser.Read(json.Span, out var faults);
        return new(value, faults?.Select(fault => InXmlTerms(fault, root).ToInputFault()).ToArray());
    }

    private ContentParseResult ReadAndMergeFaults(IReadOnlyList<JsonFault> xmlFaults, ContentBuffer json, string root)
    {
        var value = _jsonParser.ReadPartial(json.Span, out var jsonFaults);
        if (jsonFaults is [{ IsWrapper: true } wrapper])
        {
            return new(Value: null, [InXmlTerms(wrapper, root).ToInputFault()]);
        }

        // What has been found in an element's XML is not said again of its JSON.
        var listed = xmlFaults.Select(fault => fault.Pointer).ToHashSet();
        var further = jsonFaults.Where(fault => !listed.Contains(fault.Pointer)).Select(fault => InXmlTerms(fault, root));
        var all = xmlFaults.Select(fault => WithFullerDetail(fault, jsonFaults)).Distinct().Concat(further);
        return new(value, [.. all.OrderBy(fault => fault.Offset).Take(InputFaultCollection.Limit).Select(fault => fault.ToInputFault())]);
    }

    /// <summary>The contract knows the choices for a missing discriminator.</summary>
    private static JsonFault WithFullerDetail(JsonFault fault, IReadOnlyList<JsonFault> jsonFaults)
    {
        var same = jsonFaults.FirstOrDefault(other => other.Pointer == fault.Pointer);
        return fault.Detail == JsonFault.Required && same is not null ? fault with { Detail = same.Detail } : fault;
    }

    private static JsonFault InXmlTerms(JsonFault fault, string root)
    {
        var element = TextExcerpt.Of(root + fault.Path);
        var summary = fault.IsWrapper
            ? $"The XML is wrapped once too often: the value is in {element}. Send that element as the root."
            : $"The XML element {element} is not valid for this request. {fault.Detail}";
        return fault with { Summary = summary };
    }
}
