using System.Text;
using System.Text.Json.Nodes;

namespace Tonic.Fluent.Tests.Support;

/// <summary>A response, read whole.</summary>
public sealed class Answer
{
    private readonly Dictionary<string, string> _headers;

    private Answer(HttpResponseMessage response, byte[] bytes)
    {
        Status = (int)response.StatusCode;
        Bytes = bytes;
        _headers = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .ToDictionary(header => header.Key, header => string.Join(", ", header.Value), StringComparer.OrdinalIgnoreCase);
    }

    public int Status { get; }

    public byte[] Bytes { get; }

    public string Body => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Bytes)!;

    public IReadOnlyDictionary<string, string> Headers => _headers;

    /// <summary>A header's lines joined with commas, or null if there is none.</summary>
    public string? this[string header] => _headers.GetValueOrDefault(header);

    public static async Task<Answer> To(HttpClient client, string request, HttpContent? content, params string[] headers)
    {
        var parts = request.Split(' ', 2);

        // Only a client with a socket can send a path exactly as it is written.
        var target = new Uri(
            client.BaseAddress!.GetLeftPart(UriPartial.Authority) + parts[1],
            new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = client.BaseAddress.Host == "127.0.0.1" });
        using var message = new HttpRequestMessage(new HttpMethod(parts[0]), target) { Content = content };
        foreach (var header in headers.Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries)))
        {
            Assert.True(
                message.Headers.TryAddWithoutValidation(header[0], header[1])
                    || content?.Headers.TryAddWithoutValidation(header[0], header[1]) == true,
                $"{header[0]} cannot be sent with this request.");
        }

        using var response = await client.SendAsync(message, HttpCompletionOption.ResponseHeadersRead);
        using var body = new MemoryStream();
        await response.Content.CopyToAsync(body);
        return new(response, body.ToArray());
    }

    public Answer Is(int status, string? body = null)
    {
        Assert.True(status == Status, $"Expected {status}, but got {Status}: {Body}");
        if (body is not null)
        {
            Assert.Equal(body, Body);
        }

        return this;
    }

    /// <summary>Asserts an RFC 9457 document with this status that mentions each of the texts.</summary>
    public Answer IsProblem(int status, params string[] mentions)
    {
        Is(status);
        Assert.StartsWith("application/problem+json", this["Content-Type"], StringComparison.Ordinal);
        Assert.Equal(status, (int)Json["status"]!);
        var text = string.Join('\n', Json.AsObject().Select(member => member.Value?.ToString()));
        Assert.All(mentions, mention => Assert.Contains(mention, text, StringComparison.Ordinal));
        return this;
    }

    /// <summary>Asserts a header's value; null asserts that it is absent.</summary>
    public Answer Has(string header, string? value)
    {
        Assert.Equal(value, this[header]);
        return this;
    }
}
