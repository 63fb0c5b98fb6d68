using System.Security.Claims;
using Microsoft.Net.Http.Headers;

namespace Tonic.Fluent.Tests.Features.Caching;

public class CacheTests
{
    private const string Shared = "max-age=30, must-revalidate";
    private const string Private = "private, " + Shared;

    [Theory]
    [InlineData("GET /status/200", 200, Shared)]
    [InlineData("HEAD /status/200", 200, Shared)]
    [InlineData("GET /status/204", 204, Shared)]
    [InlineData("GET /status/304", 304, Shared)]
    [InlineData("GET /status/302", 302, null)]
    [InlineData("GET /status/404", 404, null)]
    [InlineData("GET /status/503", 503, null)]
    [InlineData("GET /status/text", 400, null)]
    [InlineData("POST /status/200", 200, null)]
    [InlineData("OPTIONS /status/200", 204, null)]
    [InlineData("PUT /status/200", 405, null)]
    [InlineData("GET /throws", 409, null)]
    [InlineData("GET /by-hand/200", 200, Shared)]
    [InlineData("GET /by-hand/500", 500, null)]
    [InlineData("GET /nearest", 200, "no-cache")]
    [InlineData("GET /own/200", 200, "no-cache")]
    [InlineData("GET /own/410", 410, "no-cache")]
    [InlineData("GET /own-by-hand", 404, "no-cache")]
    public async Task Only_a_successful_read_may_be_kept(string request, int status, string? expected)
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get("/status/:code").To((int code) => Respond.Status(code));
            rest.Post("/status/:code").To((int code) => Respond.Status(code));
            rest.Get("/throws").To(string () => throw new RestException(409));
            rest.Get("/by-hand/:code").To((int code, HttpResponse response) =>
            {
                response.StatusCode = code;
                return response.WriteAsync("written");
            });
            rest.Get("/nearest").Cache(0).To(() => "new");
            rest.Get("/own/:code").Cache(0).To((int code) => Respond.Status(code).WithHeader("Cache-Control", "no-cache"));
            rest.Get("/own-by-hand").Cache(0).To((HttpResponse response) =>
            {
                response.Headers.CacheControl = "no-cache";
                return Respond.NotFound();
            });
            rest.Cache(30);
        });

        (await app.Send(request)).Is(status).Has("Cache-Control", expected);
    }

    [Theory]
    [InlineData("/plain", "X-Nothing: 1", Shared)]
    [InlineData("/plain", "Authorization: Token abc", Private)]
    [InlineData("/plain", "X-User: ann", Private)]
    [InlineData("/guarded/page", "X-Nothing: 1", Private)]
    [InlineData("/when", "X-Nothing: 1", Private)]
    [InlineData("/when-with-vary", "X-Nothing: 1", Shared)]
    [InlineData("/signs-in", "X-Nothing: 1", Private)]
    [InlineData("/never", "X-User: ann", "private, no-cache")]
    [InlineData("/exact", "Authorization: Token abc", "public, max-age=5")]
    public async Task An_answer_that_may_depend_on_who_asks_is_private(string path, string header, string expected)
    {
        var ann = new ClaimsPrincipal(new ClaimsIdentity("Test"));
        await using var app = await TestApp.Start(
            web =>
            {
                web.Use((http, next) =>
                {
                    http.User = http.Request.Headers.ContainsKey("X-User") ? ann : http.User;
                    return next(http);
                });
                var rest = web.MapTonic().Cache(30);
                rest.Get("/plain").To(() => "x");
                rest.Mount("/guarded").BeforeAsync(_ => Task.FromResult<IResult?>(null)).Get("/page").To(() => "x");
                rest.Get("/when").When(_ => true).To(() => "x");
                rest.Get("/when-with-vary").When(_ => true, vary: "X-Plan").To(() => "x");
                rest.Get("/signs-in").To((HttpContext http) => (http.User = ann).Identity!.AuthenticationType);
                rest.Get("/never").Cache(0).To(() => "x");
                rest.Get("/exact").Cache(CacheControlHeaderValue.Parse("public, max-age=5")).To(() => "x");
            },
            services => services.AddTonic());

        (await app.Send($"GET {path}", header)).Is(200).Has("Cache-Control", expected);
    }

    [Fact]
    public async Task A_negative_time_stops_the_app() => Assert.Contains(
        "GET /a: Cache(-1) is negative. Give 0 or more seconds.", await TestApp.MistakeIn(rest => rest.Get("/a").Cache(-1).To(() => "x")));
}
