using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Rewrite;

namespace Tonic.Fluent.Tests.Authentication;

public class DigestUriTests
{
    [Theory]
    [InlineData("GET /digest/a%2Fb%41?q=1,%2c", "GET /digest/a%2Fb%41?q=1,%2c", 200)]
    [InlineData("DELETE /digest", "DELETE /digest", 200)]
    [InlineData("DELETE /digest", "GET /digest", 401)]
    [InlineData("GET /digest/b", "GET /digest/a", 401)]
    [InlineData("GET /digest/A", "GET /digest/a", 401)]
    [InlineData("GET /digest/a%252Fb", "GET /digest/a%2Fb", 401)]
    [InlineData("GET /digest?all=true", "GET /digest", 401)]
    [InlineData("GET /digest", "GET {origin}/digest", 200)]
    [InlineData("GET /digest", "GET http://other.example/digest", 401)]
    [InlineData("GET /app/digest", "GET /app/digest", 200)]
    [InlineData("GET /%61pp/digest", "GET /%61pp/digest", 200)]
    [InlineData("GET /app/digest", "GET /digest", 401)]
    [InlineData("GET /app/digest", "GET /app/app/digest", 401)]
    [InlineData("GET /old", "GET /old", 200)]
    [InlineData("GET /old", "GET /digest", 401)]
    public async Task A_header_works_only_for_the_request_as_it_was_sent(string sent, string signedFor, int status)
    {
        await using var app = await Shop.Start(
            pipeline: app => app.UsePathBase("/app").UseRewriter(new RewriteOptions().AddRewrite("^old$", "digest", true)));
        var header = (await Signer.For(app)).Sign(signedFor.Replace("{origin}", app.App.Urls.Single(), StringComparison.Ordinal));

        var answer = (await app.Send(sent, header)).Is(status);

        Assert.DoesNotContain("stale=", answer["WWW-Authenticate"] ?? "", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/shop", "GET /shop/digest?a=1", 200)]
    [InlineData("/shop", "GET /digest?a=1", 401)]
    [InlineData("/digest", "GET /digest/digest?a=1", 200)]
    public async Task A_prefix_that_a_proxy_cut_off_is_part_of_the_URI(string prefix, string signedFor, int status)
    {
        await using var app = await Shop.Start(
            pipeline: app => app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedPrefix }));

        (await app.Send("GET /digest?a=1", $"X-Forwarded-Prefix: {prefix}", (await Signer.For(app)).Sign(signedFor))).Is(status);
    }

    [Fact]
    public async Task A_method_that_was_not_signed_cannot_override_one_that_was()
    {
        await using var app = await Shop.Start(pipeline: app => app.UseHttpMethodOverride());

        (await app.Send("POST /digest", "X-HTTP-Method-Override: DELETE", (await Signer.For(app)).Sign("POST /digest"))).Is(401);
    }

    [Fact]
    public async Task A_target_in_absolute_form_matches_its_path()
    {
        await using var app = await Shop.Start();

        // A client writes the absolute form when it takes the server for a proxy.
        using var client = new HttpClient(new SocketsHttpHandler { Proxy = new WebProxy(app.Client.BaseAddress) });
        client.BaseAddress = app.Client.BaseAddress;

        (await Answer.To(client, "GET /digest", null, (await Signer.For(app)).Sign())).Is(200, "ann");
    }
}
