using System.Text.Json.Serialization;
using static Tonic.Fluent.Tests.Formatters.Xml.XmlEcho;

namespace Tonic.Fluent.Tests.Formatters.Xml;

public sealed class XmlReadingTests
{
    [Theory]
    [InlineData("<a>\n  <Price> 1.50 </Price>\n  <paid>1</paid>\n</a>\n", """{"price":1.50,"paid":true}""")]
    [InlineData("<a><date>\n2020-01-02\n</date><text> </text></a>", """{"text":" ","date":"2020-01-02"}""")]
    [InlineData("<a><text>a<!-- b --><![CDATA[c]]><?d e?>&#102;</text></a>", """{"text":"acf"}""")]
    [InlineData("<a><list><n>1</n><n>2</n></list><map>\n</map></a>", """{"list":[1,2],"map":{}}""")]
    [InlineData("<p:a xmlns:p='urn:a' xml:lang='en'><p:text>b</p:text></p:a>", """{"text":"b"}""")]
    [InlineData("<a xmlns:i='http://www.w3.org/2001/XMLSchema-instance'><list><n i:nil='true'/></list></a>", """{"list":[null]}""")]
    [InlineData("<a><any><b>1</b><c><item>2</item></c></any></a>", """{"any":{"b":"1","c":["2"]}}""")]
    [InlineData("<a><pet><trait>9</trait><entry key='$type'>2</entry></pet></a>", """{"pet":{"$type":2,"trait":9}}""")]
    [InlineData("<a><text escaped='true'>_xD800_</text></a>", """{"text":"_xD800_"}""")]
    public async Task XML_written_by_hand_needs_no_hints(string xml, string json)
    {
        await using var app = await Start();

        (await app.Echo(xml, XmlType, JsonType)).Is(200, json);
    }

    [Theory]
    [InlineData("<!DOCTYPE a [<!ENTITY e '1'>]><a><price>&e;</price></a>", "DTD")]
    [InlineData("<?xml version='1.0'?>\n<!DOCTYPE a><a/>", "DTD")]
    [InlineData(" ", "not well formed")]
    [InlineData("{}", "line 1")]
    [InlineData("<a>\n<text></a>", "line 2")]
    [InlineData("<a/>\n\n<a/>", "line 3")]
    [InlineData("<a><text>&#xD800;</text></a>", "line 1")]
    [InlineData("<a><inner><price>one</price></inner></a>", "a.inner.price")]
    [InlineData("<a><list><n>1</n><n>99999999999</n></list></a>", "a.list[1]")]
    [InlineData("<a><text><b/></text></a>", "a.text")]
    [InlineData("<a><list>1</list></a>", "a.list")]
    [InlineData("<a><pet><entry key='$type'>fish</entry></pet></a>", "a.pet")]
    [InlineData("<a><pet><trait>1</trait></pet></a>", "<pet> on line 1 lacks <entry key=\"$type\">")]
    [InlineData("<a><required/></a>", "<required> on line 1 lacks <count>")]
    [InlineData("<a>\n<paid>yes</paid></a>", "<paid> on line 2 must hold true or false")]
    [InlineData("<a><any type='number'>1,\"paid\":true</any></a>", "<any> on line 1 must hold a number")]
    [InlineData("<a><any type='null'>1</any></a>", "<any> on line 1 is marked as null")]
    [InlineData("<a><any type='string'><b/></any></a>", "<any> on line 1 is marked as string")]
    [InlineData("<a><text>b</text>\n<Text>c</Text></a>", "<Text> on line 2 is repeated")]
    [InlineData("<a>b<text/></a>", "<a> on line 1 holds text")]
    [InlineData("<a><text/>b</a>", "<a> on line 1 holds text")]
    [InlineData("<a price='1'/>", "attribute \"price\"")]
    public async Task XML_that_cannot_be_read_is_refused_with_the_place(string xml, string mention)
    {
        await using var app = await Start();

        var answer = (await app.Echo(xml, XmlType, JsonType)).IsProblem(400, mention);

        Assert.DoesNotMatch(@"System\.|Tonic\.|Sample|XmlReader", answer.Body);
    }

    private static Task<TestApp> Start() =>
        Start<XmlShapeTests.Sample>(options => options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull);
}
