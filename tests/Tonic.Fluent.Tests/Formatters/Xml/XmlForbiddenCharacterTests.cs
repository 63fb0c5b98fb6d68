using System.Xml.Linq;
using System.Xml.Serialization;

namespace Tonic.Fluent.Tests.Formatters.Xml;

public class XmlForbiddenCharacterTests
{
    [Theory]
    [InlineData("marked", "a%01b%EF%BF%BF", "a_x0001_b_xFFFF_")]
    [InlineData("node", "a%01b%EF%BF%BF", "a_x0001_b_xFFFF_")]
    [InlineData("marked", "%F0%9F%98%80%0D%3C", "😀\r<")]
    public async Task A_value_with_its_own_XML_form_stays_well_formed(string kind, string sent, string expected)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Provides("application/xml");
            rest.Get("/marked").To((string text) => new Note { Title = text, Text = text });
            rest.Get("/node").To((string text) => new XElement("note", new XAttribute("Title", text), new XCData(text)));
        });

        var note = XElement.Parse((await app.Send($"GET /{kind}?text={sent}")).Is(200).Body);

        Assert.Equal((expected, expected), (note.Attribute("Title").Value, note.Value));
    }

    [XmlRoot("note")]
    public class Note
    {
        [XmlAttribute]
        public string Title { get; set; }

        public string Text { get; set; }
    }
}
