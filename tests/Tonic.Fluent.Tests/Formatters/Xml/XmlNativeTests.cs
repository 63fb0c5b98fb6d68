using System.Xml;
using System.Xml.Linq;
using System.Xml.Serialization;
using static Tonic.Fluent.Tests.Formatters.Xml.XmlEcho;

namespace Tonic.Fluent.Tests.Formatters.Xml;

public sealed class XmlNativeTests
{
    [Fact]
    public async Task A_marked_type_goes_through_XmlSerializer()
    {
        await using var app = await Start<Feed>();

        var feed = XElement.Parse(await app.RoundTrip("""{"id":7,"titles":["a\r\n"," "]}"""));

        Assert.Equal(("{urn:feed}feed", "7"), (feed.Name.ToString(), feed.Attribute("id")?.Value));
        Assert.Equal("a\r\n", feed.Element("{urn:feed}title")?.Value);
    }

    [Fact]
    public async Task An_included_subtype_reads_back_as_itself()
    {
        await using var app = await Start<Feed>();
        const string Sent = "<feed xmlns='urn:feed' xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:type='podcast' minutes='5'/>";

        var xml = (await app.Echo(Sent, XmlType, XmlType)).Is(200).Body;

        Assert.Equal(5, (int)(await app.Echo(xml, XmlType, JsonType)).Is(200).Json["minutes"]);
    }

    [Theory]
    [InlineData("<!DOCTYPE feed><feed xmlns='urn:feed'/>", "DTD")]
    [InlineData("<feed/>", "<feed>")]
    [InlineData("\n<feed xmlns='urn:feed' id='one'/>", "line 2")]
    [InlineData("<feed xmlns='urn:feed'>\n\n</fed>", "line 3")]
    public async Task What_XmlSerializer_cannot_read_is_refused_with_the_place(string xml, string mention)
    {
        await using var app = await Start<Feed>();

        Assert.DoesNotContain("System.", (await app.Echo(xml, XmlType, XmlType)).IsProblem(400, mention).Body);
    }

    [Fact]
    public async Task The_depth_limit_holds_for_nodes()
    {
        await using var app = await Start<XElement>();
        var xml = string.Concat(Enumerable.Repeat("<a>", 66)) + string.Concat(Enumerable.Repeat("</a>", 66));

        (await app.Echo(xml, XmlType, XmlType)).IsProblem(400, "64");
        (await app.Echo(xml[3..^4], XmlType, XmlType)).Is(200);
    }

    [Fact]
    public async Task Nodes_travel_as_they_are_and_declare_UTF8()
    {
        const string Root = """<a b="c">ë<d /> </a>""";
        var starts = new[] { Start<XElement>, Start<XDocument>, Start<XNode>, Start<XmlDocument>, Start<XmlElement>, Start<XmlNode> };
        foreach (var start in starts)
        {
            await using var app = await start(null);
            (await app.Echo($"""<?xml version="1.0" encoding="utf-16"?>{Root}""", XmlType, XmlType)).Is(200, Declaration + Root);
        }
    }

    [Theory]
    [InlineData("text/xml")]
    [InlineData("application/vnd.shop+xml")]
    public async Task Any_XML_type_is_written(string type)
    {
        await using var app = await Serve(() => new { Id = 1 }, type);

        (await app.Send("GET /")).Is(200, $"{Declaration}<value><id>1</id></value>").Has("Content-Type", $"{type}; charset=utf-8");
    }

    [Theory]
    [InlineData("image/svg+xml")]
    [InlineData("application/xhtml+xml")]
    public async Task Types_that_browsers_show_take_only_values_with_XML_of_their_own(string type)
    {
        await using var app = await Serve(object () => new XElement("svg"), type);

        (await app.Send("GET /")).Is(200, $"{Declaration}<svg />");
        Assert.Contains(type, (await Assert.ThrowsAnyAsync<Exception>(() => Serve(() => new { Id = 1 }, type))).Message);
    }

    [XmlRoot("feed", Namespace = "urn:feed")]
    [XmlInclude(typeof(Podcast))]
    public class Feed
    {
        [XmlAttribute("id")]
        public int Id { get; set; }

        [XmlElement("title")]
        public string[] Titles { get; set; }
    }

    [XmlType("podcast", Namespace = "urn:feed")]
    public sealed class Podcast : Feed
    {
        [XmlAttribute("minutes")]
        public int Minutes { get; set; }
    }
}
