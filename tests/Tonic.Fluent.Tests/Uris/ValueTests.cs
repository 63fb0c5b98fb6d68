using Microsoft.AspNetCore.Mvc;

namespace Tonic.Fluent.Tests.Uris;

public class ValueTests
{
    [Theory]
    [InlineData("/groups/n/1/b?page=2&first=q", "q n 1 b 2")]
    [InlineData("/hi?name=query", "nobody")]
    [InlineData("/hi/Ann?name=query", "Ann")]
    [InlineData("/t/acme/v2/items/5", "acme 2 5")]
    [InlineData("/t/acme/v2", "acme")]
    [InlineData("/outer/3/inner/x", "3 x")]
    public async Task Values_reach_their_parameters(string path, string expected)
    {
        await using var app = await TestApp.Start(
            app =>
            {
                var rest = app.MapTonic();
                rest.Get("/groups/:named/([0-9])/([a-z])").To(
                    ([FromQuery] string first, ILoggerFactory service, int digit, string named, string letter, int page) =>
                        $"{first} {named} {digit} {letter} {page}");
                rest.Get("/hi").Alias("/hi/:name").To((string name = "nobody") => name);
                var tenant = rest.Mount("/t/:tenant/").Mount("v([0-9])");
                tenant.Get("items/:id").To((int id, string tenant, int version) => $"{tenant} {version} {id}");
                tenant.Get("/").To((string tenant) => tenant);
                app.MapGroup("/outer/{n:int}").MapTonic("/inner").Get("/([a-z])").To((int n, string letter) => $"{n} {letter}");
            },
            services => services.AddTonic());

        (await app.Send($"GET {path}")).Is(200, expected);
    }

    [Theory]
    [InlineData("/a(/.*)?", "/a", "null")]
    [InlineData("/a(/.*)?", "/a/", "null")]
    [InlineData("/a(?:/(.*))?", "/a", "null")]
    [InlineData("/a(/b|/.*)*", "/a", "null")]
    [InlineData("/a/(.*)", "/a", "")]
    public async Task A_group_that_took_no_part_is_null(string uri, string path, string value)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get(uri).To(r => Results.Text(r.Param(0) ?? "null")));

        (await app.Send($"GET {path}")).Is(200, value);
    }

    [Theory]
    [InlineData("/kept/a%2Fb", "a%2Fb")]
    [InlineData("/one/a%2fb", "a/b")]
    [InlineData("/one/a%252Fb", "a%2Fb")]
    [InlineData("/one/a%252Fb%2Fc%20d?x=%2F", "a%2Fb/c d")]
    [InlineData("/one/a..b%2Fc", "a..b/c")]
    [InlineData("/many/a%2Fb/c%252Fd", "a/b/c%2Fd")]
    [InlineData("/x%2Fy/../one/a%252Fb", "a%2Fb")]
    [InlineData("/three/a%2Fb", "a/b")]
    [InlineData("/suffixed/a%2Fb.txt", "a/b")]
    [InlineData("/own/a%2Fb", "/a/b")]
    public async Task Slashes_are_decoded_once_and_only_on_request(string path, string value)
    {
        await using var app = await StartDecoding();
        (await app.Send($"GET {path}")).Is(200, value);
    }

    [Theory]
    [InlineData("/one/%2Fetc")]
    [InlineData("/one/a%2F..%2Fb")]
    [InlineData("/one/a%2F%2E%2E")]
    [InlineData("/one/..%5Cb")]
    [InlineData("/many//etc")]
    [InlineData("/stem/...bak")]
    [InlineData("/own/%2Fetc")]
    [InlineData("/own/a%2F..")]
    public async Task A_decoded_value_cannot_leave_its_folder(string path)
    {
        await using var app = await StartDecoding();
        (await app.Send($"GET {path}")).IsProblem(400, "file starts with a slash or holds a \"..\" segment");
    }

    [Theory]
    [InlineData("/(a+)+b")]
    [InlineData("/(a|aa)+b")]
    [InlineData("/{x:regex(^(a+)+b$)}")]
    public async Task A_pattern_that_would_backtrack_for_years_still_gives_the_right_answers(string uri)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get(uri).To(() => "matched"));

        (await app.Send($"GET /{new string('a', 90)}cb")).Is(404);
        (await app.Send("GET /aab")).Is(200, "matched");
    }

    [Theory]
    [InlineData("GET", @"/(a+)+\1b")]
    [InlineData("POST", "/(?=a)(a+)+b")]
    [InlineData("GET", "/{x:regex(^(?=a)(a+)+b$)}")]
    public async Task A_pattern_that_needs_backtracking_refuses_a_slow_path(string method, string uri)
    {
        await using var app = await TestApp.StartTonic(rest => rest.Get(uri).To(() => "matched"));

        (await app.Send($"{method} /{new string('a', 90)}cb")).IsProblem(400, "The path takes too long to match.");
        (await app.Send("GET /aab")).Is(200, "matched");
    }

    [Fact]
    public async Task A_handlers_405_has_Allow_although_another_methods_pattern_is_too_slow()
    {
        await using var app = await TestApp.StartTonic(rest =>
        {
            rest.Get(@"/(a+)+\1b").To(() => "matched");
            rest.Put("/:name").To(() => Respond.MethodNotAllowed());
        });

        (await app.Send($"PUT /{new string('a', 90)}cb")).IsProblem(405).Has("Allow", "GET, HEAD, OPTIONS");
    }

    private static Task<TestApp> StartDecoding() => TestApp.StartTonic(
        rest =>
        {
            rest.Get("/kept/:file").ToEcho();
            var decoding = rest.Mount("/").DecodeSlashes();
            decoding.Get("/one/:file").Alias("/many/{**file}").Alias("/three/{file:length(3)}").Alias("/stem/:file.bak").ToEcho();
            decoding.Get("/own(?<file>/.*)?").ToEcho();
            decoding.Get("/suffixed/:file").Provides("text/plain").WithExtensions().ToEcho();
        },
        kestrel: true);
}
