using System.Text.Json;
using System.Xml.Linq;

namespace Tonic.Fluent.Tests.Formatters.Xml;

/// <summary>An app that reads a value as JSON or XML and sends it back as either.</summary>
internal static class XmlEcho
{
    public const string JsonType = "application/json";
    public const string XmlType = "application/xml";
    public const string Declaration = """<?xml version="1.0" encoding="utf-8"?>""";

    public static Task<TestApp> Start<T>(Action<JsonSerializerOptions> json = null) => TestApp.Start(
        app => app.MapTonic().Post("/").Accepts(JsonType, XmlType).Provides(JsonType, XmlType).To((Body<T> body) => body.Value),
        services => services.AddTonic().ConfigureHttpJsonOptions(options => json?.Invoke(options.SerializerOptions)));

    public static Task<TestApp> Serve(Delegate handler, string type = XmlType) =>
        TestApp.Start(app => app.MapTonic().Get("/").Provides(type).To(handler), services => services.AddTonic());

    public static Task<Answer> Echo(this TestApp app, string body, string from, string to) =>
        app.SendText("POST /", body, $"Content-Type: {from}", $"Accept: {to}");

    /// <summary>Asserts that the value's XML is well formed and reads back the same, and returns it less its declaration.</summary>
    public static async Task<string> RoundTrip(this TestApp app, string json)
    {
        var xml = (await app.Echo(json, JsonType, XmlType)).Is(200).Body;
        Assert.NotNull(XDocument.Parse(xml).Root);
        (await app.Echo(xml, XmlType, JsonType)).Is(200, (await app.Echo(json, JsonType, JsonType)).Is(200).Body);
        Assert.StartsWith(Declaration, xml, StringComparison.Ordinal);
        return xml[Declaration.Length..];
    }
}
