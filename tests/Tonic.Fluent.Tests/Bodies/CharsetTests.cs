using System.Text;
using static Tonic.Fluent.Tests.Bodies.BodyApp;

namespace Tonic.Fluent.Tests.Bodies;

public sealed class CharsetTests(BodyApp bodies) : IClassFixture<BodyApp>
{
    private const string Mark = "\uFEFF";
    private const string Wide = "Zoë € 日本 😀";

    [Theory]
    [InlineData("", "utf-8", false, Wide)]
    [InlineData("", "utf-8", true, Wide)]
    [InlineData("", "utf-16le", true, Wide)]
    [InlineData("", "utf-16be", true, Wide)]
    [InlineData("", "utf-32le", true, Wide)]
    [InlineData("", "utf-32be", true, Wide)]
    [InlineData("", "utf-16le", false, Wide)]
    [InlineData("", "utf-16be", false, Wide)]
    [InlineData("", "utf-32le", false, Wide)]
    [InlineData("", "utf-32be", false, Wide)]
    [InlineData("; charset=utf-8", "utf-16le", true, Wide)]
    [InlineData("; charset=windows-1252", "utf-8", true, Wide)]
    [InlineData("; charset=utf-16le", "utf-16be", true, Wide)]
    [InlineData("; charset=utf-16", "utf-16le", false, Wide)]
    [InlineData("; charset=utf-16", "utf-16be", false, Wide)]
    [InlineData("; charset=UTF16BE", "utf-16be", false, Wide)]
    [InlineData("; charset=\"utf-8\"", "utf-8", false, Wide)]
    [InlineData("; charset='utf-8'", "utf-8", false, Wide)]
    [InlineData(";CHARSET=utf8", "utf-8", false, Wide)]
    [InlineData("; charset=UTF_8;", "utf-8", false, Wide)]
    [InlineData("; charset = utf-8", "utf-8", false, Wide)]
    [InlineData("; charset=", "utf-8", false, Wide)]
    [InlineData("; charset=utf-8-sig", "utf-8", true, Wide)]
    [InlineData("; note=\"a;charset=klingon\"", "utf-8", false, Wide)]
    [InlineData("; v=2; charset=cp1252", "windows-1252", false, "Zoë €")]
    [InlineData("; charset=\"Windows-1252\"", "windows-1252", false, "Zoë €")]
    [InlineData("; charset=latin-1", "iso-8859-1", false, "Zoë")]
    [InlineData("; charset=ISO-8859-1", "windows-1252", false, "“Zoë” €")]
    [InlineData("; charset=iso8859_15", "iso-8859-15", false, "œ €")]
    [InlineData("; charset=us-ascii", "us-ascii", false, "Zoe")]
    [InlineData("; charset=win1251", "windows-1251", false, "Зоя")]
    [InlineData("; charset=koi8-r", "koi8-r", false, "Зоя")]
    [InlineData("; charset=cp850", "ibm850", false, "Zoë")]
    [InlineData("; charset=ShiftJIS", "shift_jis", false, "表示ソ")]
    [InlineData("; charset=iso-2022-jp", "iso-2022-jp", false, "日本")]
    [InlineData("; charset=euc_kr", "euc-kr", false, "한국")]
    [InlineData("; charset=gb18030", "gb18030", true, Wide)]
    public async Task The_same_text_reads_the_same_in_every_encoding(string label, string encoding, bool marked, string name)
    {
        byte[] Body(string text) => Encode((marked ? Mark : "") + text, encoding);

        List<Answer> answers =
        [
            .. await bodies.SendEveryWay(JsonRoutes, $"application/json{label}", Body($$"""{"name":"{{name}}"}""")),
            .. await bodies.SendEveryWay(["/body"], $"application/xml{label}", Body($"<person><name>{name}</name></person>")),
            .. await bodies.SendEveryWay(["/text"], $"text/plain{label}", Body($"to {name}")),
        ];

        Assert.All(answers[..^6], answer => answer.Is(200, name));
        Assert.All(answers[^6..], answer => answer.Is(200, $"to {name}"));
    }

    [Theory]
    [InlineData("utf-8", "utf-8")]
    [InlineData("utf-16", "utf-16le")]
    [InlineData("gb18030", "gb18030")]
    public async Task A_body_longer_than_any_buffer_is_read_whole(string label, string encoding)
    {
        var name = string.Concat(Enumerable.Repeat(Wide, 20_000));
        foreach (var route in JsonRoutes)
        {
            var body = Encode($$"""{"name":"{{name}}"}""", encoding);
            (await bodies.App.SendBytes($"POST {route}", body, $"Content-Type: application/json; charset={label}")).Is(200, name);
        }
    }

    [Theory]
    [InlineData("", "ISO-8859-1", "iso-8859-1")]
    [InlineData("", "cp850", "ibm850")]
    [InlineData("", "utf-16", "utf-16le")]
    [InlineData("", "utf-16", "utf-8")]
    [InlineData("; charset=utf-8", "ISO-8859-1", "utf-8")]
    [InlineData("; charset=cp850", "klingon", "ibm850")]
    public async Task The_XML_declaration_counts_where_nothing_else_tells(string label, string declared, string encoding)
    {
        var body = Encode($"<?xml version='1.0' encoding='{declared}'?><person><name>Zoë</name></person>", encoding);
        Assert.All(await bodies.SendEveryWay(["/body"], $"text/xml{label}", body), answer => answer.Is(200, "Zoë"));
    }

    [Theory]
    [InlineData("klingon")]
    [InlineData("utf-7")]
    [InlineData("cp65000")]
    [InlineData("cp0")]
    [InlineData("ansi")]
    public async Task An_unknown_charset_is_refused_by_name(string charset)
    {
        var declared = Encoding.ASCII.GetBytes($"<?xml version='1.0' encoding='{charset}'?><person/>");
        List<Answer> answers =
        [
            .. await bodies.SendEveryWay(JsonRoutes, $"application/json; charset={charset}", "{}"u8.ToArray()),
            .. await bodies.SendEveryWay(["/body"], "application/xml", declared),
        ];

        Assert.All(answers, answer => answer.IsProblem(415, charset));
    }

    [Theory]
    [InlineData("utf-8", "EB")]
    [InlineData("utf-8", "C0AF")]
    [InlineData("utf-8", "EDA080")]
    [InlineData("utf-8", "F09F98")]
    [InlineData("utf-16", "00D8")]
    [InlineData("utf-32", "00001100")]
    [InlineData("us-ascii", "EB")]
    [InlineData("shift_jis", "82")]
    public async Task Bytes_that_are_not_valid_in_the_charset_are_refused(string charset, string hex)
    {
        byte[] Body(string before, string after) => [.. Encode(before, charset), .. Convert.FromHexString(hex), .. Encode(after, charset)];

        List<Answer> answers =
        [
            .. await bodies.SendEveryWay(JsonRoutes, $"application/json; charset={charset}", Body("{\"name\":\"", "\"}")),
            .. await bodies.SendEveryWay(JsonRoutes, $"application/json; charset={charset}", Body("{\"name\":\"a\",\"unused\":\"", "\"}")),
            .. await bodies.SendEveryWay(["/body"], $"application/xml; charset={charset}", Body("<a><name>", "</name></a>")),
            .. await bodies.SendEveryWay(["/text"], $"text/plain; charset={charset}", Body("at the end: ", "")),
        ];

        Assert.All(answers, answer => answer.IsProblem(400, charset.ToUpperInvariant()));
    }

    [Theory]
    [InlineData(@"\ud800")]
    [InlineData(@"\uDC00")]
    [InlineData(@"\ud800a\udc00")]
    [InlineData(@"\ud800\n")]
    [InlineData(@"\ud800\u0041")]
    [InlineData(@"\\\ud83d\ud83d\ude00")]
    public async Task Half_an_escaped_surrogate_pair_is_refused(string escaped) => Assert.All(
        await bodies.SendEveryWay(JsonRoutes, "application/json", Encoding.ASCII.GetBytes($$"""{"name":"{{escaped}}"}""")),
        answer => answer.IsProblem(400, "surrogate"));

    [Theory]
    [InlineData(@"\ud83d\uDE00", "😀")]
    [InlineData(@"\\ud800", @"\ud800")]
    [InlineData(@"\u00ebd800\ufffd", "ëd800\uFFFD")]
    public async Task Other_escapes_are_read(string escaped, string name) => Assert.All(
        await bodies.SendEveryWay(JsonRoutes, "application/json", Encoding.ASCII.GetBytes($$"""{"name":"{{escaped}}"}""")),
        answer => answer.Is(200, name));
}
