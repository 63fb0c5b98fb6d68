using System.Text;
using System.Text.RegularExpressions;

namespace Tonic.Fluent.Tests.Sample;

/// <summary>Talks to a running store, wherever that runs.</summary>
public abstract partial class StoreClient : IAsyncDisposable
{
    public const string Json = "Content-Type: application/json";

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });

    public Uri Address { get => _client.BaseAddress!; protected set => _client.BaseAddress = value; }

    /// <summary>The target of the answer's <c>rel="next"</c> link, or null on the last page.</summary>
    public static string? Next(Answer page) => NextLink().Match(page["Link"] ?? "") is { Success: true } link ? link.Groups[1].Value : null;

    public Task<Answer> Send(string request, params string[] headers) => SendContent(request, null, headers);

    public Task<Answer> SendJson(string request, string json, params string[] headers) =>
        SendContent(request, new ByteArrayContent(Encoding.UTF8.GetBytes(json)), [Json, .. headers]);

    public Task<Answer> SendContent(string request, HttpContent? content, params string[] headers) =>
        Answer.To(_client, request, content, headers);

    /// <summary>Follows the next links from a first page and gives the ids on each page.</summary>
    public async Task<List<string[]>> Walk(string first)
    {
        List<string[]> pages = [];
        for (var path = first; path is not null;)
        {
            var page = (await Send($"GET {path}")).Is(200);
            pages.Add([.. page.Json["items"]!.AsArray().Select(item => (string)item!["id"]!)]);
            path = Next(page);
            Assert.True(pages.Count < 1000, "The next links do not end.");
        }

        return pages;
    }

    public async ValueTask DisposeAsync()
    {
        _client.Dispose();
        await StopAsync();
        GC.SuppressFinalize(this);
    }

    protected abstract ValueTask StopAsync();

    [GeneratedRegex("<([^>]+)>; *rel=\"next\"")]
    private static partial Regex NextLink();
}
