using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Tonic.Fluent.Tests.Routing;

public class RejectionTests
{
    [Theory]
    [InlineData("GET /", 406, "GET")]
    [InlineData("PUT /", 405, "GET, HEAD, OPTIONS")]
    public async Task Only_a_rejection_with_its_own_Allow_replaces_that_of_middleware(string request, int status, string allow)
    {
        await using var app = await TestApp.Start(
            web =>
            {
                web.Use((http, next) =>
                {
                    http.Response.Headers.Allow = "GET";
                    return next(http);
                });
                web.MapTonic().Get("/").Provides("text/plain").To(() => "text");
            },
            services => services.AddTonic());

        (await app.Send(request, "Accept: text/csv")).IsProblem(status).Has("Allow", allow);
    }

    [Theory]
    [InlineData("OPTIONS /a", 204, "application/merge-patch+json, text/csv", "application/json")]
    [InlineData("PATCH /a", 415, "application/merge-patch+json, text/csv", null)]
    [InlineData("QUERY /a", 415, null, "application/json")]
    [InlineData("PUT /a", 415, null, null)]
    [InlineData("OPTIONS /open", 204, null, null)]
    [InlineData("HEAD /a", 405, null, null)]
    public async Task PATCH_and_QUERY_name_the_content_that_they_take(string request, int status, string? patch, string? query)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Patch("/a").Accepts("application/merge-patch+json").To(() => { });
            rest.Patch("/a").Accepts("text/csv").To(() => { });
            rest.Patch("/:any").Accepts("text/hidden").When(_ => true).Priority(-1).To(() => { });
            rest.Map("QUERY", "/a").To((Dictionary<string, int> filter) => filter.Count);
            rest.Put("/a").Accepts("text/csv").To(() => { });
            rest.Patch("/open").To(() => { });
        });

        (await app.SendText(request, "x", "Content-Type: image/png")).Is(status).Has("Accept-Patch", patch).Has("Accept-Query", query);
    }

    [Theory]
    [InlineData(null, "does not meet a condition that this path sets.")]
    [InlineData("X-Key", "which depends on: X-Key.")]
    public async Task A_failed_When_says_so(string? vary, string detail)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get("/a").When(_ => false, 403, vary).To(() => ""));

        (await app.Send("GET /a")).IsProblem(403, detail);
    }

    [Theory]
    [InlineData("head /text", "200", "hello")]
    [InlineData("Head /json", "200", """{"n":1}""")]
    [InlineData("head /hashed", "200", "hello")]
    [InlineData("head /file", "200", "hello")]
    [InlineData("head /post", "405", "This path allows only")]
    [InlineData("head /nowhere", "404", "lost")]
    [InlineData("get /text", "200", "hello")]
    [InlineData("options /text", "204", "Allow: GET, HEAD, OPTIONS")]
    public async Task A_method_in_another_letter_case_gets_a_whole_answer(string request, string status, string text)
    {
        await using var app = await TestApp.StartTonic(
            rest =>
            {
                rest.OnStatus(404, (_, _) => Respond.Status(404, "lost"));
                rest.Get("/text").To(() => "hello");
                rest.Get("/json").To(() => new { n = 1 });
                rest.Get("/hashed").ETag().To(() => "hello");
                rest.Get("/file").To(() => Results.File("hello"u8.ToArray()));
                rest.Post("/post").To(() => { });
            },
            kestrel: true);

        // HttpClient would put the method in upper case.
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, app.Client.BaseAddress!.Port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{request} HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n"));
        using var reader = new StreamReader(client.GetStream());
        var answer = await reader.ReadToEndAsync();

        Assert.StartsWith($"HTTP/1.1 {status}", answer, StringComparison.Ordinal);
        Assert.Contains(text, answer, StringComparison.Ordinal);
        Assert.Empty(app.Logs.Errors);
    }

    [Theory]
    [InlineData(HttpProtocols.Http2, "", null, 200)]
    [InlineData(HttpProtocols.Http2, "", "text/plain", 200)]
    [InlineData(HttpProtocols.Http2, "x", null, 415)]
    [InlineData(HttpProtocols.Http2, "x", "text/plain", 415)]
    [InlineData(HttpProtocols.Http2, "x", "text/csv", 200)]
    [InlineData(HttpProtocols.Http1, "", null, 200)]
    [InlineData(HttpProtocols.Http1, "x", null, 415)]
    public async Task Content_of_unknown_length_counts_only_if_there_is_some(HttpProtocols protocol, string body, string? type, int status)
    {
        await using var app = await TestApp.StartTonic(
            rest => rest.Delete("/a/:id").Accepts("text/csv").To((string id) => id),
            services => services.Configure<KestrelServerOptions>(o => o.ConfigureEndpointDefaults(end => end.Protocols = protocol)),
            kestrel: true);
        using var request = new HttpRequestMessage(HttpMethod.Delete, "/a/7")
        {
            Version = protocol == HttpProtocols.Http2 ? HttpVersion.Version20 : HttpVersion.Version11,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Content = new UnmeasuredContent(body) { Headers = { ContentType = type is null ? null : new(type) } },
        };

        using var response = await app.Client.SendAsync(request);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(status == 200 ? "7" : "text/csv", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_form_of_unknown_length_is_content_after_middleware_has_read_it()
    {
        await using var app = await TestApp.StartKestrel(
            app =>
            {
                app.Use(async (http, next) =>
                {
                    await http.Request.ReadFormAsync();
                    await next(http);
                });
                app.MapTonic().Post("/a").Accepts("multipart/form-data").To(() => "ran");
            },
            services => services.AddTonic());
        using var form = new UnmeasuredContent("a=1") { Headers = { ContentType = new("application/x-www-form-urlencoded") } };

        using var response = await app.Client.PostAsync("/a", form);

        Assert.Equal(HttpStatusCode.UnsupportedMediaType, response.StatusCode);
    }

    [Theory]
    [InlineData(false, 415)]
    [InlineData(true, 200)]
    public async Task The_lists_of_a_route_that_rejects_the_content_are_not_in_Vary(bool hasOtherEndpoint, int status)
    {
        await using var app = await TestApp.Start(
            app =>
            {
                app.MapTonic().Post("/a").Accepts("text/csv").Provides("text/plain", "text/html", "*").To(() => "a");
                app.MapPost(hasOtherEndpoint ? "/{any}" : "/b", () => "other");
            },
            services => services.AddTonic());
        using var text = new StringContent("x");
        using var csv = new StringContent("x") { Headers = { ContentType = new("text/csv") } };

        using var rejected = await app.Client.PostAsync("/a", text);
        using var served = await app.Client.PostAsync("/a", csv);

        Assert.Equal(status, (int)rejected.StatusCode);
        Assert.Empty(rejected.Headers.Vary);
        Assert.Equal(["Accept"], served.Headers.Vary);
    }

    private sealed class UnmeasuredContent(string text) : StringContent(text)
    {
        protected override bool TryComputeLength(out long length)
        {
            length = 0;
            return false;
        }
    }
}
