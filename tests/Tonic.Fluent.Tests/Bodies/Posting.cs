using System.Text.Json;

namespace Tonic.Fluent.Tests.Bodies;

/// <summary>An app that reads one type as a plain parameter and as a <see cref="Body{T}"/>, and sends it back.</summary>
internal static class Posting
{
    public const string JsonType = "Content-Type: application/json";
    public const string XmlType = "Content-Type: application/xml";
    public const string Plain = "POST /plain";
    public const string Formatted = "POST /formatted";

    public static readonly string[] JsonRoutes = [Plain, Formatted];

    public static Task<TestApp> Start<T>(Action<JsonSerializerOptions> json = null, Action<IServiceCollection> services = null) =>
        TestApp.StartTonic(
            rest =>
            {
                rest.Post("/plain").To((T value) => value);
                rest.Post("/formatted").To((Body<T> body) => body.Value);
            },
            all =>
            {
                all.ConfigureHttpJsonOptions(options => json?.Invoke(options.SerializerOptions));
                services?.Invoke(all);
            });

    public static (string Name, string Detail)[] Faults(this Answer answer)
    {
        var listed = answer.IsProblem(400).Json["invalid"].AsArray();
        Assert.All(listed, fault => Assert.Equal("body", (string)fault["in"]));
        return [.. listed.Select(fault => ((string)fault["name"], (string)fault["detail"]))];
    }

    public static string[] FaultNames(this Answer answer) => [.. answer.Faults().Select(fault => fault.Name)];
}
