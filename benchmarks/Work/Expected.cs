using System.Text;
using System.Xml.Linq;
using Benchmarks.Server;

namespace Benchmarks.Work;

/// <summary>An answer. What is null may differ between contenders. An XML body is given as <c>name=value</c> for each field.</summary>
internal sealed record Expected(int Status, string? MediaType = null, Func<string>? Body = null)
{
    // A body that arrives in larger pieces was not streamed.
    private const int LargestFlush = 128 * 1024;

    /// <summary>Text that the body must hold, where contenders word the rest differently.</summary>
    public string BodyPart { get; init; } = "";

    private (string Name, string Value)[] Headers { get; init; } = [];

    public Expected With(string header, string value) => this with { Headers = [.. Headers, (header, value)] };

    /// <summary>Sends the request, and throws unless this is the answer.</summary>
    public async Task CheckAsync(Connection connection, Request request)
    {
        var flushes = connection.Output.Flushes = [];
        connection.Load(request);
        await connection.SendAsync();
        connection.Output.Flushes = null;

        var headers = connection.ResponseHeaders;
        var bytes = flushes.SelectMany(flush => flush).ToArray();
        var text = Encoding.UTF8.GetString(bytes);
        Compare("status", Status, connection.StatusCode);
        Compare("media type", MediaType, headers.ContentType.ToString().Split(';')[0]);
        Compare("body's length", headers.ContentLength, bytes.LongLength);
        Compare("body", Body?.Invoke(), MediaType == "application/xml" ? Fields(bytes) : text);
        Compare("number of oversized flushes", 0, flushes.Count(flush => flush.Length > LargestFlush));
        foreach (var (name, value) in Headers)
        {
            Compare(name, value, headers[name].ToString());
        }

        if (!text.Contains(BodyPart, StringComparison.Ordinal))
        {
            throw new BenchmarkException($"{request.Method} {request.Target}: the body {Cut(text)} lacks {Cut(BodyPart)}.");
        }

        void Compare(string part, object? expected, object actual)
        {
            if (expected?.Equals(actual) == false)
            {
                throw new BenchmarkException($"{request.Method} {request.Target}: the {part} is {Cut(actual)}, not {Cut(expected)}.");
            }
        }
    }

    // Serializers differ in the root's name, namespaces, indentation and the letter case of names.
    private static string Fields(byte[] xml) => string.Join(
        ' ', XElement.Load(new MemoryStream(xml)).Elements().Select(field => $"{field.Name.LocalName.ToLowerInvariant()}={field.Value}"));

    private static string Cut(object value) => $"'{string.Concat($"{value}".Take(200))}'";
}
